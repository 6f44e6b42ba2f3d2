package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import java.io.IOException;
import java.util.List;

/** Reads a template's install profile, which holds the settings of the system in the image. */
public final class InstallProfiles {
    public static final List<String> KEYBOARDS =
            List.of(("ar-azerty ar-azerty-digits ar-digits ar-qwerty ar-qwerty-digits be-latin1 ben ben-probhat "
                            + "bg-bds-utf8 bg-pho-utf8 br-abnt2 cf croat cz-lat2 cz-us-qwertz de de-latin1 de-latin1-nodeadkeys dev dk "
                            + "dk-latin1 dvorak es et fi fi-latin1 fr fr-ch fr-ch-latin1 fr-latin1 fr-latin9 fr-pc gr guj gur hu hu101 ie "
                            + "is-latin1 it it-ibm it2 jp106 ko la-latin1 mk-utf nl no pl2 pt-latin1 ro ro-cedilla ro-std ro-std-cedilla ru "
                            + "sg sg-latin1 sk-qwerty sloven sr-cy sr-latin1 sv-latin1 tj tml-inscript tml-uni trq ua-utf uk us us-acentos")
                    .split(" "));

    /** The two lists of a profile. Groups come first, since users refer to them. */
    public enum Accounts {
        GROUPS("group", "osGroup"),
        USERS("user", "osUser");

        private final String item;
        private final String root;

        Accounts(String item, String root) {
            this.item = item;
            this.root = root;
        }

        public String item() {
            return item;
        }

        public String list() {
            return item + "s";
        }

        /** The element's name when it is sent on its own. */
        public String root() {
            return root;
        }

        public List<Element> of(Element profile) {
            return profile.all(list() + "/" + item);
        }

        public Element set(Element profile, List<Element> items) {
            return profile.with(list(), Element.create().with(item, items));
        }
    }

    private InstallProfiles() {}

    /** The profile with its users and groups, also where the server only links to them. */
    public static Element read(Templates templates, Element template) throws IOException, InterruptedException {
        UForgeClient client = templates.client();
        Element profile = client.get(templates.installProfile(template));
        for (Accounts kind : Accounts.values()) {
            if (!profile.has(kind.list()) && !profile.text(kind.list() + "Uri").isBlank()) {
                List<Element> linked = client.find(
                                templates.installProfile(template).slash(kind.list()))
                        .map(found -> found.all(kind.root + "s/" + kind.root))
                        .orElse(List.of());
                profile = linked.isEmpty() ? profile : kind.set(profile, linked);
            }
        }
        return profile;
    }
}
