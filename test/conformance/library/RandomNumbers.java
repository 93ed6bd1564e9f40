import static support.Show.*;

import java.util.*;
import java.util.concurrent.*;
import java.util.random.*;

public class RandomNumbers {
    public static void main(String[] args) throws Throwable {
        Random random = new Random(42);
        show("Random", random.nextInt(), random.nextLong(), random.nextDouble(), random.nextGaussian(), random.nextFloat(), random.ints(3, 0, 10).toArray());
        SplittableRandom splittable = new SplittableRandom(42);
        show("SplittableRandom", splittable.nextLong(), splittable.split().nextInt(100), splittable.nextExponential());
        show("by name", RandomGeneratorFactory.of("L64X128MixRandom").create(42).nextLong());
        show("unseeded", new Random().nextLong() != new Random().nextLong(), ThreadLocalRandom.current().nextInt(1), Math.random() < 1, UUID.randomUUID().version(), UUID.nameUUIDFromBytes(new byte[1]));
    }
}
