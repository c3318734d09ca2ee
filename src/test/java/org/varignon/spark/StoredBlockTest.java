package org.varignon.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.fixture.PointInstance;
import org.varignon.kernel.Block;
import org.varignon.model.Costs;

class StoredBlockTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 4096, 4097})
  void kryoWritesEachValueOnceAndReadsItBackAroundTheEndOfAChunk(int size) {
    PointInstance customers = PointInstance.random(size, size, 2);
    Block block = customers.blocks(customers.model(Costs.defaults()), 1).blocks().get(0);
    Output out = new Output(1 << 18);
    new Kryo().writeObject(out, new StoredBlock(block));

    Block copy = new Kryo().readObject(new Input(out.toBytes()), StoredBlock.class).block();

    assertThat(Wire.write(copy)).isEqualTo(Wire.write(block));
    int values = 28 * size + 4 * block.nodes().length + 8 * block.boxes().length;
    assertThat(out.position()).isBetween(values, values + 52);
  }
}
