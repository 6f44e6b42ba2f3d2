package io.jenkins.plugins.uforge.engine.resources.cloud;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Fiql;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.targets.Setting;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Reads and saves the user's cloud accounts. They are never cached, since they may be listed with their secrets. */
public record CloudAccounts(UForgeClient client) {
    private static final String ITEMS = "credAccounts/credAccount";

    public List<CloudAccount> all() throws IOException, InterruptedException {
        return hidingSecrets(client.list(client.user("accounts"), ITEMS));
    }

    /** Only the accounts of that name if a suitable one has exactly that spelling, and otherwise all. */
    public List<CloudAccount> candidatesFor(String name, Predicate<CloudAccount> suitable)
            throws IOException, InterruptedException {
        List<CloudAccount> found = where(Fiql.like("name", name));
        return found.stream().filter(suitable).anyMatch(it -> it.name().equals(name)) ? found : all();
    }

    /** A server that does not understand the query gives none of them. */
    public List<CloudAccount> withIds(Collection<String> ids) throws IOException, InterruptedException {
        return where(ids.stream().map(id -> "dbId==" + id).collect(Collectors.joining(",")));
    }

    public void create(CloudAccount account) throws IOException, InterruptedException {
        client.post(client.user("accounts"), "credAccount", account.element());
    }

    /** Tells whether UForge confirmed it. The request holds no ID, so an answer with the ID is no mere echo. */
    public boolean update(String id, CloudAccount account) throws IOException, InterruptedException {
        return client.put(client.user("accounts", id), "credAccount", account.element())
                .id()
                .equals(id);
    }

    private List<CloudAccount> where(String query) throws IOException, InterruptedException {
        return hidingSecrets(
                Fiql.ask(client, client.user("accounts"), ITEMS, query).orElse(List.of()));
    }

    private List<CloudAccount> hidingSecrets(List<Element> listed) {
        List<CloudAccount> accounts = listed.stream().map(CloudAccount::new).toList();
        for (CloudAccount account : accounts) {
            account.cloud().stream()
                    .flatMap(cloud -> cloud.accountSettings().stream())
                    .filter(Setting::isSecret)
                    .forEach(secret -> client.hide(account.value(secret.name())));
        }
        return accounts;
    }
}
