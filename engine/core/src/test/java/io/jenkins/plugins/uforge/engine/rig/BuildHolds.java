package io.jenkins.plugins.uforge.engine.rig;

import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Holds;
import java.util.List;
import java.util.Set;

/** One build's view of what all the builds of a test hold. */
record BuildHolds(Set<Hold> all, String build) implements Holds {
    record Hold(String build, Activity.Kind kind, String id) {}

    @Override
    public void take(Activity.Kind kind, String id) {
        all.add(new Hold(build, kind, id));
    }

    @Override
    public void release(Activity.Kind kind, String id) {
        all.remove(new Hold(build, kind, id));
    }

    @Override
    public boolean isHeldHere(Activity.Kind kind, String id) {
        return all.contains(new Hold(build, kind, id));
    }

    @Override
    public List<String> otherHolders(Activity.Kind kind, String id) {
        return all.stream()
                .filter(hold -> hold.kind() == kind
                        && hold.id().equals(id)
                        && !hold.build().equals(build))
                .map(Hold::build)
                .sorted()
                .toList();
    }
}
