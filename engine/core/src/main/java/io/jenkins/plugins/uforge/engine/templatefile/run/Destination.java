package io.jenkins.plugins.uforge.engine.templatefile.run;

import io.jenkins.plugins.uforge.engine.resources.Slot;
import java.io.Serializable;

/**
 * Where a file's template is to end up among the siblings of its version.
 *
 * @param oldId the template that has the slot until the new one is whole; empty if the slot is vacant
 */
record Destination(Slot slot, String oldId) implements Serializable {
    static Destination vacant(Slot slot) {
        return new Destination(slot, "");
    }

    boolean replaces() {
        return !oldId.isEmpty();
    }

    /** The slot that the import itself fills. */
    Slot whileImported() {
        return replaces() ? Slot.staged(slot.version()) : slot;
    }
}
