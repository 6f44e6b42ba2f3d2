package io.jenkins.plugins.uforge.config;

/** The list of servers under Manage Jenkins. */
@Extension
@Symbol("uforgeImages")
@Restricted(NoExternalUse.class)
public final class UForgeConfiguration extends GlobalConfiguration {
    private volatile List<UForgeServer> servers = new ArrayList<>();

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

    /** Binds by hand, because a list that was emptied is absent from the form. */
    @Override
    public boolean configure(StaplerRequest2 request, JSONObject json) {
        setServers(request.bindJSONToList(UForgeServer.class, json.opt("servers")));
        return true;
    }
}
