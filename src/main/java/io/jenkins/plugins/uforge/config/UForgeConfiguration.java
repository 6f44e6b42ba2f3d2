package io.jenkins.plugins.uforge.config;

import hudson.Extension;
import hudson.ExtensionList;
import hudson.model.Failure;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Connection;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import jenkins.model.GlobalConfiguration;
import net.sf.json.JSONObject;
import org.jenkinsci.Symbol;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundSetter;
import org.kohsuke.stapler.StaplerRequest2;

/** The list of servers under Manage Jenkins. */
@Extension
@Symbol("uforgeImages")
@Restricted(NoExternalUse.class)
public final class UForgeConfiguration extends GlobalConfiguration {
    private volatile List<UForgeServer> servers = new ArrayList<>();

    private volatile boolean onlyListedServers;

    public UForgeConfiguration() {
        load();
    }

    public static UForgeConfiguration get() {
        return ExtensionList.lookupSingleton(UForgeConfiguration.class);
    }

    @Override
    public String getDisplayName() {
        return Messages.Configuration_displayName();
    }

    public List<UForgeServer> getServers() {
        return List.copyOf(servers);
    }

    @DataBoundSetter
    public void setServers(List<UForgeServer> servers) {
        Set<String> names = new HashSet<>();
        for (UForgeServer server : servers) {
            if (server.getName().isEmpty() || !names.add(server.getName())) {
                throw new Failure(Messages.Configuration_badName(server.getName()));
            }
            try {
                Connection.parseUrl(server.getUrl());
            } catch (UForgeException e) {
                throw new Failure(Messages.Configuration_badServer(server.getName(), e.getMessage()));
            }
        }
        this.servers = new ArrayList<>(servers);
        save();
    }

    public boolean isOnlyListedServers() {
        return onlyListedServers;
    }

    @DataBoundSetter
    public void setOnlyListedServers(boolean onlyListedServers) {
        this.onlyListedServers = onlyListedServers;
        save();
    }

    /** Binds by hand, because a list that was emptied is absent from the form. */
    @Override
    public boolean configure(StaplerRequest2 request, JSONObject json) {
        setServers(request.bindJSONToList(UForgeServer.class, json.opt("servers")));
        setOnlyListedServers(json.optBoolean("onlyListedServers"));
        return true;
    }
}
