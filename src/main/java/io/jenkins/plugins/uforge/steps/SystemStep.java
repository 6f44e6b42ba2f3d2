package io.jenkins.plugins.uforge.steps;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundSetter;

/** A step that chooses an operating system and its profile. */
@Restricted(NoExternalUse.class)
public abstract class SystemStep extends UForgeStep {
    @CheckForNull
    private String os;

    @CheckForNull
    private String osVersion;

    @CheckForNull
    private String profile;

    @CheckForNull
    private String arch;

    @CheckForNull
    private String org;

    @CheckForNull
    public String getOs() {
        return os;
    }

    @DataBoundSetter
    public void setOs(@CheckForNull String os) {
        this.os = Values.text(os);
    }

    @CheckForNull
    public String getOsVersion() {
        return osVersion;
    }

    @DataBoundSetter
    public void setOsVersion(@CheckForNull Object osVersion) {
        this.osVersion = Values.text(osVersion);
    }

    @CheckForNull
    public String getProfile() {
        return profile;
    }

    @DataBoundSetter
    public void setProfile(@CheckForNull String profile) {
        this.profile = Values.text(profile);
    }

    @CheckForNull
    public String getArch() {
        return arch;
    }

    @DataBoundSetter
    public void setArch(@CheckForNull String arch) {
        this.arch = Values.text(arch);
    }

    @CheckForNull
    public String getOrg() {
        return org;
    }

    @DataBoundSetter
    public void setOrg(@CheckForNull String org) {
        this.org = Values.text(org);
    }
}
