package io.jenkins.plugins.uforge.engine.workflow.packages;

import io.jenkins.plugins.uforge.engine.client.Element;
import java.io.Serializable;
import java.util.List;

/** A package as an OS profile lists it. A pinned one stays at the build that its URI names. */
public record ProfilePackage(String name, String uri, boolean pinned) implements Serializable {
    static ProfilePackage of(Element pkg) {
        return new ProfilePackage(pkg.name(), pkg.uri(), pkg.flag("sticky"));
    }

    /** Whether that is the same package, at any build. */
    boolean isSameAs(ProfilePackage other) {
        return name.isEmpty() || other.name.isEmpty() ? isSameBuildAs(other) : name.equalsIgnoreCase(other.name);
    }

    /** Whether a profile still has this package, and its pin. */
    boolean isKeptIn(List<ProfilePackage> profile) {
        return profile.stream().anyMatch(other -> isSameAs(other) && (!pinned || other.pinned && isSameBuildAs(other)));
    }

    boolean isAmong(List<ProfilePackage> packages) {
        return packages.stream().anyMatch(this::isSameAs);
    }

    Element reference() {
        return Element.create().with("sticky", pinned ? true : null).with("uri", uri);
    }

    private boolean isSameBuildAs(ProfilePackage other) {
        return !uri.isEmpty() && Element.relative(uri).equals(Element.relative(other.uri));
    }
}
