package io.jenkins.plugins.uforge.engine.inventory;

import io.jenkins.plugins.uforge.engine.operation.Inventory;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.Iterator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Orders package versions by the rules that RPM and Debian share: numbers by value, and a tilde before all else. */
public final class Versions {
    static final Comparator<Inventory.OsPackage> ORDER = Comparator.comparing(Versions::epoch, Versions::compare)
            .thenComparing(Inventory.OsPackage::version, Versions::compare)
            .thenComparing(Inventory.OsPackage::release, Versions::compare);

    private static final Pattern SEGMENT = Pattern.compile("~|\\d+|[A-Za-z]+");

    private Versions() {}

    /** Versions that differ only in their punctuation cannot be ordered here, and count as an update. */
    public static boolean isUpdate(Inventory.OsPackage from, Inventory.OsPackage to) {
        return ORDER.compare(from, to) <= 0 && !label(from).equals(label(to));
    }

    /** As package managers print it: {@code 1:2.4-7}. */
    public static String label(Inventory.OsPackage pkg) {
        return (epoch(pkg).equals("0") ? "" : epoch(pkg) + ":") + withoutEpoch(pkg);
    }

    static String withoutEpoch(Inventory.OsPackage pkg) {
        return pkg.version() + (pkg.release().isEmpty() ? "" : "-" + pkg.release());
    }

    static String epoch(Inventory.OsPackage pkg) {
        return pkg.epoch().isEmpty() ? "0" : pkg.epoch();
    }

    private static int compare(String one, String other) {
        Iterator<String> ones =
                SEGMENT.matcher(one).results().map(MatchResult::group).iterator();
        Iterator<String> others =
                SEGMENT.matcher(other).results().map(MatchResult::group).iterator();
        int order = 0;
        while (order == 0 && (ones.hasNext() || others.hasNext())) {
            order = compareSegments(ones.hasNext() ? ones.next() : "", others.hasNext() ? others.next() : "");
        }
        return order;
    }

    private static int compareSegments(String one, String other) {
        if (rank(one) != rank(other)) {
            return Integer.compare(rank(one), rank(other));
        }
        return one.matches("\\d+") ? new BigInteger(one).compareTo(new BigInteger(other)) : one.compareTo(other);
    }

    private static int rank(String segment) {
        if (segment.isEmpty()) {
            return 0;
        }
        return segment.equals("~") ? -1 : Character.isDigit(segment.charAt(0)) ? 2 : 1;
    }
}
