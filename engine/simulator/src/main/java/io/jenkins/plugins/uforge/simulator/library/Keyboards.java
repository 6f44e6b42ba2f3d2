package io.jenkins.plugins.uforge.simulator.library;

import io.jenkins.plugins.uforge.simulator.common.Refusal;
import java.util.Set;

/** The layouts that an install profile can name. */
final class Keyboards {
    private static final Set<String> LAYOUTS = Set.of(
            """
            ar-azerty ar-azerty-digits ar-digits ar-qwerty ar-qwerty-digits be-latin1 ben ben-probhat bg-bds-utf8
            bg-pho-utf8 br-abnt2 cf croat cz-lat2 cz-us-qwertz de de-latin1 de-latin1-nodeadkeys dev dk dk-latin1
            dvorak es et fi fi-latin1 fr fr-ch fr-ch-latin1 fr-latin1 fr-latin9 fr-pc gr guj gur hu hu101 ie
            is-latin1 it it-ibm it2 jp106 ko la-latin1 mk-utf nl no pl2 pt-latin1 ro ro-cedilla ro-std
            ro-std-cedilla ru sg sg-latin1 sk-qwerty sloven sr-cy sr-latin1 sv-latin1 tj tml-inscript tml-uni trq
            ua-utf uk us us-acentos"""
                    .split("\\s+"));

    private Keyboards() {}

    static void check(String layout) {
        if (!LAYOUTS.contains(layout)) {
            throw Refusal.invalid("'" + layout + "' is not a keyboard layout");
        }
    }
}
