package org.varignon.io.output;

import java.util.function.LongSupplier;

/**
 * What ties a checkpoint to a run. The first two must come out the same in every release.
 *
 * @param customers a checksum of the customers
 * @param settings a digest of all else that decides the plan
 * @param build a fingerprint of the code. Only the same code can replay a checkpoint's steps
 * @param formatOne how to read this run's checkpoint if it has format 1
 * @param formatOneCustomers the checksum that format 1 has for these customers. It may read them
 */
public record RunIdentity(
    long customers,
    String settings,
    String build,
    FormatOneCheckpoint formatOne,
    LongSupplier formatOneCustomers) {}
