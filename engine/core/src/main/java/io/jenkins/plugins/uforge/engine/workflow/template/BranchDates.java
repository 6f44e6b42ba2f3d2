package io.jenkins.plugins.uforge.engine.workflow.template;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.PackageDate;
import io.jenkins.plugins.uforge.engine.resources.Slot;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The package date of each branch of one version, so that a date follows the branch and not the sibling. Every build
 * copies the table from the sibling that was set up last into the marker of its own.
 *
 * @param sequence the number of this build among those of its version
 * @param entries first the trunk's, from which new branches start, and then the most recently built
 */
record BranchDates(long sequence, List<Entry> entries) implements Serializable {
    static final BranchDates NONE = new BranchDates(1, List.of());

    private static final String BRANCH = "branch";
    private static final String DATES = "dates";
    private static final int MOST_BRANCHES = 12;
    private static final List<String> TRUNKS = List.of(keyOf("main"), keyOf("master"));

    record Entry(String key, PackageDate date) implements Serializable {}

    /** The table for the next build of those siblings, which all have a marker. */
    static BranchDates after(List<Element> siblings) {
        Element last = latestFirst(siblings).stream().findFirst().orElse(null);
        if (last == null) {
            return NONE;
        }
        Marker marker = Marker.of(last).orElseThrow();
        BranchDates table = new BranchDates(Slot.sequenceOf(last) + 1, parse(marker.get(DATES)));
        // The template's own date counts, since someone may have moved it in UForge, and release 1.0 kept no table.
        boolean isOwnDate = marker.get(Marker.BASE).isEmpty() && (marker.isReady() || table.entries.isEmpty());
        return PackageDate.of(last)
                .filter(date -> isOwnDate)
                .map(date -> table.with(new Entry(marker.get(BRANCH), date)))
                .orElse(table);
    }

    static List<Element> latestFirst(List<Element> siblings) {
        return siblings.stream()
                .sorted(Comparator.comparingLong(Slot::sequenceOf).reversed())
                .toList();
    }

    static boolean wasBuiltBy(String branch, Element template) {
        return Marker.of(template)
                .filter(marker -> marker.get(BRANCH).equals(keyOf(branch)))
                .isPresent();
    }

    boolean knows(String branch) {
        return entries.stream().anyMatch(entry -> entry.key.equals(keyOf(branch)));
    }

    /** The branch's date, or else the trunk's. */
    Optional<PackageDate> of(String branch) {
        return entries.stream()
                .filter(entry -> !knows(branch) || entry.key.equals(keyOf(branch)))
                .map(Entry::date)
                .findFirst();
    }

    Optional<PackageDate> latest() {
        return entries.stream().map(Entry::date).max(Comparator.comparing(PackageDate::instant));
    }

    BranchDates with(String branch, PackageDate date) {
        return with(new Entry(keyOf(branch), date));
    }

    /** An entry is written without its date if that is the trunk's. */
    Marker writeTo(Marker marker, String branch) {
        String table = entries.stream()
                .map(entry -> entry.equals(entries.get(0)) || !hasTrunksDate(entry, entries)
                        ? entry.key + ":" + entry.date.encoded()
                        : entry.key + ":")
                .collect(Collectors.joining(","));
        return marker.with(Marker.SEQUENCE, Long.toString(sequence))
                .with(BRANCH, keyOf(branch))
                .with(DATES, table);
    }

    private BranchDates with(Entry entry) {
        String trunk = entries.isEmpty() ? entry.key : entries.get(0).key;
        boolean isTrunk = trunk.equals(entry.key) || TRUNKS.contains(entry.key) && !TRUNKS.contains(trunk);
        List<Entry> changed = new ArrayList<>(entries);
        changed.removeIf(other -> other.key.equals(entry.key));
        changed.add(isTrunk ? 0 : 1, entry);
        if (changed.size() > MOST_BRANCHES) {
            // A forgotten branch starts from the trunk's date again, so one that has that date loses least.
            changed.remove(changed.stream()
                    .skip(2)
                    .filter(other -> hasTrunksDate(other, changed))
                    .reduce((newer, older) -> older)
                    .orElse(changed.get(MOST_BRANCHES)));
        }
        return new BranchDates(sequence, List.copyOf(changed));
    }

    private static boolean hasTrunksDate(Entry entry, List<Entry> table) {
        return entry.date.equals(table.get(0).date);
    }

    private static List<Entry> parse(String table) {
        List<Entry> entries = new ArrayList<>();
        for (String text : table.split(",")) {
            int colon = text.indexOf(':');
            if (colon >= 0) {
                PackageDate.decode(text.substring(colon + 1))
                        .or(() -> entries.stream().map(Entry::date).findFirst())
                        .ifPresent(date -> entries.add(new Entry(text.substring(0, colon), date)));
            }
        }
        return List.copyOf(entries);
    }

    /** Short whatever the branch is called; empty for a job without branches. */
    private static String keyOf(String branch) {
        return branch.isEmpty() ? "" : Digests.ofParts(List.of(branch)).substring(0, 6);
    }
}
