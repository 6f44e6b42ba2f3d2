package io.jenkins.plugins.uforge.engine.rig;

import java.util.List;
import java.util.stream.IntStream;

/** The longest tests run a fixed sample, unless {@code -Duforge.whole} is given, as it is in CI. */
public final class Thoroughness {
    private static final int ONE_IN = 4;

    private Thoroughness() {}

    public static boolean isWhole() {
        return Boolean.getBoolean("uforge.whole");
    }

    /** Every fourth of the cases, from a start that the seed gives, or else all of them. */
    public static <T> List<T> sample(List<T> cases, String seed) {
        return IntStream.range(0, cases.size())
                .filter(i -> isWhole() || i % ONE_IN == Math.floorMod(seed.hashCode(), ONE_IN))
                .mapToObj(cases::get)
                .toList();
    }
}
