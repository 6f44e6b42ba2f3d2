package io.jenkins.plugins.uforge.engine.workflow.template;

import io.jenkins.plugins.uforge.engine.resources.Slot;
import java.io.Serializable;

/**
 * What a build has decided about the template that it sets up.
 *
 * @param staged whether it is made under another version, and given its slot only once it is whole
 * @param oldId the template that has that slot until then; empty if there is none
 * @param baseDigest empty without a base
 */
record TemplatePlan(Slot slot, boolean staged, String oldId, String baseDigest, BranchDates dates)
        implements Serializable {
    static TemplatePlan inFirstSlot(String version) {
        return new TemplatePlan(new Slot(version, 1), false, "", "", BranchDates.NONE);
    }

    Slot slotWhileMade() {
        return staged ? Slot.staged(slot.version()) : slot;
    }

    TemplatePlan stagedInPlaceOf(String id) {
        return new TemplatePlan(slot, true, id, baseDigest, dates);
    }

    TemplatePlan withBaseDigest(String digest) {
        return new TemplatePlan(slot, staged, oldId, digest, dates);
    }

    TemplatePlan withDates(BranchDates changed) {
        return new TemplatePlan(slot, staged, oldId, baseDigest, changed);
    }
}
