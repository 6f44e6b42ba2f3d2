package io.jenkins.plugins.uforge.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Extension;
import hudson.Util;
import hudson.model.RootAction;
import io.jenkins.plugins.uforge.Messages;
import java.net.URLEncoder;
import java.util.List;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.Stapler;

/** Shows the builds behind an image ID or a cloud ID. The ID is a parameter, since a path cannot hold every text. */
@Extension
@Restricted(NoExternalUse.class)
public final class TracePage implements RootAction {
    private static final String URL_NAME = "uforge-images";

    /** Relative to the Jenkins root. */
    static String urlOf(String id) {
        return URL_NAME + "/?id=" + URLEncoder.encode(id, UTF_8);
    }

    public String getId() {
        return Util.fixNull(Stapler.getCurrentRequest2().getParameter("id")).strip();
    }

    public List<ImageTrace> getImages() {
        return ImageTrace.of(getId());
    }

    @Override
    public String getUrlName() {
        return URL_NAME;
    }

    @Override
    public String getDisplayName() {
        return Messages.Record_displayName();
    }

    @Override
    @CheckForNull
    public String getIconFileName() {
        return null;
    }
}
