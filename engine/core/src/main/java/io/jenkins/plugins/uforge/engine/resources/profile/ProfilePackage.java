package io.jenkins.plugins.uforge.engine.resources.profile;

import io.jenkins.plugins.uforge.engine.client.Element;
import java.io.Serializable;
import java.util.List;

/** A package of an OS profile, in a form that a step can save. A pinned one stays at the build that its URI names. */
public record ProfilePackage(String name, String uri, boolean pinned) implements Serializable {

    /** Whether that is the same package, at any build. */
    private boolean isSameAs(ProfilePackage other) {
        return name.isEmpty() || other.name.isEmpty() ? isSameBuildAs(other) : name.equalsIgnoreCase(other.name);
    }

    /** Whether a profile still has this package, and its pin. */
    public boolean isKeptIn(List<ProfilePackage> profile) {
        return profile.stream().anyMatch(other -> isSameAs(other) && (!pinned || other.pinned && isSameBuildAs(other)));
    }

    public boolean isAmong(List<ProfilePackage> packages) {
        return packages.stream().anyMatch(this::isSameAs);
    }

    Element reference() {
        return Element.create().with("sticky", pinned ? true : null).with("uri", uri);
    }

    private boolean isSameBuildAs(ProfilePackage other) {
        return !uri.isEmpty() && Element.relative(uri).equals(Element.relative(other.uri));
    }
}
