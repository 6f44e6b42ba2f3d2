package io.jenkins.plugins.uforge.stored;

import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Builds;
import io.jenkins.plugins.uforge.engine.operation.Holds;
import io.jenkins.plugins.uforge.engine.operation.Reporter;
import io.jenkins.plugins.uforge.stored.Recording.Event;
import io.jenkins.plugins.uforge.stored.Recording.Hold;
import io.jenkins.plugins.uforge.stored.Recording.Item;
import io.jenkins.plugins.uforge.stored.Recording.Step;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What Jenkins would keep for one build of a recorded job: its variables, its holds and its record. */
final class RunningBuild implements Builds, Holds, Reporter {
    final Map<String, String> variables = new HashMap<>();

    private final Set<Thing> held = new HashSet<>();
    private final Map<Thing, Item> items = new LinkedHashMap<>();
    private final String name;
    private final Step first;
    private final Instant start;
    private final Collection<RunningBuild> all;
    private final Consumer<Event> listener;

    private record Thing(Activity.Kind kind, String id) {}

    /** @param all a live view of the running builds */
    RunningBuild(String name, Step first, Instant start, Collection<RunningBuild> all, Consumer<Event> listener) {
        this.name = name;
        this.first = first;
        this.start = start;
        this.all = all;
        this.listener = listener;
    }

    /** Applies a hold or an item, and says whether that changed anything. */
    boolean replay(Event event) {
        if (event instanceof Hold hold) {
            Thing thing = new Thing(hold.kind(), hold.id());
            return hold.held() ? held.add(thing) : held.remove(thing);
        }
        return event instanceof Item item && !item.equals(items.put(new Thing(item.kind(), item.id()), item));
    }

    List<Activity> recall(Activity.Kind kind) {
        return items.values().stream()
                .filter(item -> item.kind() == kind)
                .map(item -> new Activity(
                        kind,
                        item.id(),
                        item.templateId(),
                        item.name(),
                        item.state(),
                        0,
                        "",
                        Duration.ZERO,
                        item.details()))
                .toList();
    }

    Step firstStep() {
        return first;
    }

    /** Gives up every hold, and returns the templates that are now good. */
    List<String> succeed() {
        held.clear();
        return made().toList();
    }

    private Stream<String> made() {
        return recall(Activity.Kind.TEMPLATE).stream()
                .filter(template -> template.is(Activity.MADE))
                .map(Activity::id);
    }

    @Override
    public String controller() {
        return "c0ffee";
    }

    @Override
    public String number() {
        return Integer.toString(first.build());
    }

    @Override
    public Optional<Instant> start() {
        return Optional.of(start);
    }

    @Override
    public Role role() {
        return first.branch() != null && first.branch().startsWith("PR-") ? Role.PULL_REQUEST : Role.TRUNK;
    }

    @Override
    public List<String> lastSetUp(Collection<String> templateIds) {
        return made().filter(templateIds::contains).reduce((earlier, later) -> later).stream()
                .toList();
    }

    @Override
    public void take(Activity.Kind kind, String id) {
        happen(new Hold(kind, id, true));
    }

    @Override
    public void release(Activity.Kind kind, String id) {
        happen(new Hold(kind, id, false));
    }

    @Override
    public boolean isHeldHere(Activity.Kind kind, String id) {
        return held.contains(new Thing(kind, id));
    }

    @Override
    public List<String> otherHolders(Activity.Kind kind, String id) {
        return all.stream()
                .filter(other -> other != this && other.isHeldHere(kind, id))
                .map(other -> other.name)
                .toList();
    }

    @Override
    public void log(String line) {}

    @Override
    public void record(Activity made) {
        happen(new Item(
                made.kind(), made.id(), made.templateId(), made.name(), made.state(), new TreeMap<>(made.details())));
    }

    private void happen(Event event) {
        if (replay(event)) {
            listener.accept(event);
        }
    }
}
