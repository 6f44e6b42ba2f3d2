package io.jenkins.plugins.uforge.engine.operation;

import java.io.IOException;
import java.util.List;

/**
 * The templates, software and images of one server that running builds rely on. A lock lasts for a few requests; a
 * hold lasts until its build ends, and several builds can hold one thing. To hold a thing alone, look and take while
 * it is locked.
 */
public interface Holds {
    /** For a run that ends with its operation, as a command does. */
    Holds NONE = new Holds() {
        @Override
        public void take(Activity.Kind kind, String id) {}

        @Override
        public void release(Activity.Kind kind, String id) {}

        @Override
        public boolean isHeldHere(Activity.Kind kind, String id) {
            return false;
        }

        @Override
        public List<String> otherHolders(Activity.Kind kind, String id) {
            return List.of();
        }
    };

    /** Holds a thing for this build. Taking it again changes nothing. */
    void take(Activity.Kind kind, String id) throws IOException;

    /** Gives a thing up before this build ends. */
    void release(Activity.Kind kind, String id) throws IOException;

    boolean isHeldHere(Activity.Kind kind, String id);

    /** The other running builds that hold a thing, and any that is kept forever for it, named as a log would name them: "shop #12". */
    List<String> otherHolders(Activity.Kind kind, String id);
}
