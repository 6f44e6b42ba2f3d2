package io.jenkins.plugins.uforge.config;

import hudson.Extension;
import hudson.ExtensionList;
import hudson.model.Failure;
import hudson.util.HttpResponses;
import io.jenkins.plugins.uforge.Messages;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jenkins.model.GlobalConfiguration;
import jenkins.model.Jenkins;
import net.sf.json.JSONArray;
import net.sf.json.JSONObject;
import org.jenkinsci.Symbol;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundSetter;
import org.kohsuke.stapler.HttpResponse;
import org.kohsuke.stapler.QueryParameter;
import org.kohsuke.stapler.StaplerRequest2;
import org.kohsuke.stapler.verb.POST;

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
        for (int i = 0; i < servers.size(); i++) {
            Collection<String> mistakes =
                    servers.get(i).mistakes(servers.subList(0, i)).values();
            if (!mistakes.isEmpty()) {
                throw new Failure(
                        Messages.Configuration_badServer(servers.get(i).getName(), String.join(" ", mistakes)));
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

    /** Answers {@code checks.js} with the HTML to show at each field. An error is what saving would refuse. */
    @POST
    public HttpResponse doCheckForm(StaplerRequest2 request, @QueryParameter String forms) {
        Map<String, String> notes = new HashMap<>();
        if (Jenkins.get().hasPermission(Jenkins.ADMINISTER)) {
            List<UForgeServer> typed = request.bindJSONToList(
                    UForgeServer.class,
                    JSONArray.fromObject(forms).getJSONObject(0).opt("servers"));
            for (int i = 0; i < typed.size(); i++) {
                String row = "servers/" + i + "/";
                typed.get(i)
                        .notes(typed.subList(0, i))
                        .forEach((field, note) -> notes.put(row + field, note.renderHtml()));
            }
        }
        return HttpResponses.okJSON(notes);
    }

    /** Binds by hand, because a list that was emptied is absent from the form. */
    @Override
    public boolean configure(StaplerRequest2 request, JSONObject json) {
        setServers(request.bindJSONToList(UForgeServer.class, json.opt("servers")));
        setOnlyListedServers(json.optBoolean("onlyListedServers"));
        return true;
    }
}
