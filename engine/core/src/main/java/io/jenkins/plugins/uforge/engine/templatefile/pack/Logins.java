package io.jenkins.plugins.uforge.engine.templatefile.pack;

import io.jenkins.plugins.uforge.engine.resources.catalogue.StoredSystem;
import io.jenkins.plugins.uforge.engine.resources.profile.InstallProfile;
import io.jenkins.plugins.uforge.engine.resources.profile.OsAccount;
import io.jenkins.plugins.uforge.engine.resources.profile.SystemGroups;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Item;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Section;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Completes a template file's users: it marks a crypt hash as one, and adds the groups that they need. */
final class Logins {
    private Logins() {}

    /** @param system the name that the file gives */
    static void complete(Section installation, String system) throws IOException, InterruptedException {
        List<Section> users = installation.list("users");
        markHash(installation.section("rootUser"), system);
        users.forEach(user -> markHash(user, system));

        Set<String> present = Stream.concat(users.stream(), installation.list("groups").stream())
                .map(account -> account.text("name"))
                .collect(Collectors.toCollection(HashSet::new));
        for (Section user : users) {
            List<String> listed =
                    user.get("secondaryGroups").items().stream().map(Item::text).toList();
            if (user.get("secondaryGroups").kind() == Item.Kind.LIST) {
                user.set("secondaryGroups", String.join(",", listed));
            }
            for (String key : List.of("primaryGroup", "secondaryGroups")) {
                List<String> groups = InstallProfile.words(user.text(key)).stream()
                        .filter(group -> !group.matches("\\d*") && present.add(group))
                        .toList();
                user.problems()
                        .check(user.line(key), () -> SystemGroups.toCreate(system, groups))
                        .orElse(List.of())
                        .forEach(group -> installation.append("groups", installation.entry(group, user.line(key))));
            }
        }
    }

    private static void markHash(Section user, String system) {
        if (!OsAccount.isCryptHash(user.text("password"))) {
            return;
        }
        if (StoredSystem.namesWindows(system)) {
            user.problem("password", OsAccount.NO_HASH_ON_WINDOWS);
        }
        user.set("password", user.text("password"));
        user.setBare("encrypted", true);
    }
}
