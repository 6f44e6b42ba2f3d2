package io.jenkins.plugins.uforge.engine.workflow.image;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.operation.Activity.State;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.cloud.CloudAccount;
import io.jenkins.plugins.uforge.engine.resources.cloud.CloudAccounts;
import io.jenkins.plugins.uforge.engine.resources.cloud.Publications;
import io.jenkins.plugins.uforge.engine.resources.cloud.StoredPublication;
import io.jenkins.plugins.uforge.engine.resources.image.StoredImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads publications with their states and accounts. It remembers the accounts, so it is used for one tick. */
final class PublicationReader {
    private static final int MOST_IDS_IN_A_QUERY = 50;

    private final Publications publications;
    private final CloudAccounts accounts;
    private final Map<String, CloudAccount> accountsById = new HashMap<>();

    /** Null until they are needed. */
    @CheckForNull
    private List<CloudAccount> allAccounts;

    PublicationReader(Session session) {
        publications = new Publications(session);
        accounts = new CloudAccounts(session.client());
    }

    /** Saves reading an account that the caller has. */
    void remember(CloudAccount account) {
        accountsById.put(account.id(), account);
    }

    /** Those of some images in any state, newest first for each template. */
    List<Publication> of(List<StoredImage> images) throws IOException, InterruptedException {
        Set<String> imageIds = images.stream().map(StoredImage::id).collect(Collectors.toSet());
        List<StoredPublication> listed = new ArrayList<>();
        for (String templateId :
                images.stream().map(StoredImage::templateId).distinct().toList()) {
            listed.addAll(publications.of(templateId));
        }
        return readAll(
                listed.stream().filter(it -> imageIds.contains(it.imageId())).toList());
    }

    List<Publication> readAll(List<StoredPublication> listed) throws IOException, InterruptedException {
        readAccountsOf(listed);
        List<Publication> whole = new ArrayList<>();
        for (StoredPublication publication : listed) {
            whole.add(read(publication));
        }
        return whole;
    }

    /** A listed publication, with whatever the list left out. */
    Publication read(StoredPublication listed) throws IOException, InterruptedException {
        Publication brief = new Publication(listed, accountOf(listed), publications.stateOf(listed));
        if (brief.target().isPresent()
                && (brief.state() != State.SUCCEEDED || !brief.cloudId().isEmpty())) {
            return brief;
        }
        StoredPublication whole = publications
                .find(listed.templateId(), listed.imageId(), listed.id())
                .orElse(listed);
        return new Publication(whole, accountOf(whole), brief.state());
    }

    /** Asks for just their accounts, since the user may have thousands. */
    private void readAccountsOf(List<StoredPublication> listed) throws IOException, InterruptedException {
        List<String> missing = listed.stream()
                .map(it -> it.account().id())
                .filter(id -> !accountsById.containsKey(id))
                .distinct()
                .toList();
        if (allAccounts != null || missing.isEmpty() || missing.contains("") || missing.size() > MOST_IDS_IN_A_QUERY) {
            return;
        }
        try {
            accounts.withIds(missing).forEach(this::remember);
        } catch (ApiException e) {
            doWithoutAccounts(e);
        }
    }

    private CloudAccount accountOf(StoredPublication publication) throws IOException, InterruptedException {
        CloudAccount named = publication.account();
        if (!named.id().isEmpty() && accountsById.containsKey(named.id())) {
            return accountsById.get(named.id());
        }
        List<CloudAccount> saved = named.id().isEmpty()
                ? Names.matching(named.name(), allAccounts(), CloudAccount::name)
                : allAccounts().stream()
                        .filter(it -> it.id().equals(named.id()))
                        .toList();
        return saved.size() == 1 ? saved.get(0) : named;
    }

    private List<CloudAccount> allAccounts() throws IOException, InterruptedException {
        if (allAccounts == null) {
            try {
                allAccounts = accounts.all();
            } catch (ApiException e) {
                return doWithoutAccounts(e);
            }
        }
        return allAccounts;
    }

    /** A user who only looks images up need not have the right to accounts. */
    private List<CloudAccount> doWithoutAccounts(ApiException refusal) throws ApiException {
        if (refusal.status() != 403) {
            throw refusal;
        }
        allAccounts = List.of();
        return allAccounts;
    }
}
