package org.varignon.setting;

/** How far a setting reaches. */
public enum Role {
  /** It can change the plan. It is recorded, and a checkpoint serves only the same value. */
  DECIDES_PLAN,
  /** It is recorded in the summary and the report. The customers' checksum shows what it did. */
  RECORDED,
  /** It says only where and how the run takes place. */
  UNRECORDED
}
