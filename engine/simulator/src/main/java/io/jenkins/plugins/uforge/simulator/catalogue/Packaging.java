package io.jenkins.plugins.uforge.simulator.catalogue;

/** A package format, and what it calls the architectures. */
enum Packaging {
    RPM("x86_64", "i686", "noarch"),
    DEB("amd64", "i386", "all"),
    /** Windows is a fixed image without packages. */
    NONE("", "", "");

    private final String nativeArch;
    private final String foreignArch;
    private final String anyArch;

    Packaging(String nativeArch, String foreignArch, String anyArch) {
        this.nativeArch = nativeArch;
        this.foreignArch = foreignArch;
        this.anyArch = anyArch;
    }

    String nativeArch() {
        return nativeArch;
    }

    String foreignArch() {
        return foreignArch;
    }

    String anyArch() {
        return anyArch;
    }
}
