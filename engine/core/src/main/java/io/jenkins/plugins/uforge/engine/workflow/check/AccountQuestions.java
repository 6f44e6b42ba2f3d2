package io.jenkins.plugins.uforge.engine.workflow.check;

import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.ApiUser;
import io.jenkins.plugins.uforge.engine.resources.Quota;
import io.jenkins.plugins.uforge.engine.resources.Quotas;
import io.jenkins.plugins.uforge.engine.workflow.check.Scratch.Key;
import java.io.IOException;
import java.util.List;

/** What this user may do. The check publishes nothing and seldom generates, so trying would not show it. */
final class AccountQuestions {
    /** A job needs room for its current template, and for that of its next build. */
    private static final int TEMPLATES_OF_A_JOB = 2;

    private AccountQuestions() {}

    static Finding connection(Session session, Scratch scratch) throws IOException, InterruptedException {
        ConnectionTest test = ConnectionTest.run(session.client());
        scratch.set(Key.SERVER_VERSION, session.client().quote(test.serverVersion()));
        return Finding.ok(test.greeting());
    }

    static Finding entitlements(Session session, Scratch scratch) throws IOException, InterruptedException {
        List<String> missing =
                ConnectionTest.missingEntitlements(ApiUser.of(session.client())).orElse(null);
        if (missing == null) {
            return Finding.skipped("The server does not show them");
        }
        if (missing.isEmpty()) {
            return Finding.ok("Has all that the steps need");
        }
        String lack = "This user lacks " + String.join(", ", missing);
        // A job can publish with an account that an administrator has saved.
        if (missing.equals(List.of(ConnectionTest.SAVE_ACCOUNTS))) {
            scratch.set(Key.DENIED_STEP, "uforgeCreateCloudAccount");
            return Finding.warning(lack + ", which only uforgeCreateCloudAccount needs");
        }
        return Finding.failed(lack + ". Ask a UForge administrator.");
    }

    static Finding quotas(Session session, Scratch scratch) throws IOException, InterruptedException {
        List<Quota> limited;
        try {
            limited = Quotas.limited(session.client());
        } catch (ApiException e) {
            return Finding.skipped("The server does not show them to this user");
        }
        if (limited.isEmpty()) {
            return Finding.ok("No limits");
        }
        String answer = Quotas.describe(limited) + ".";
        if (limited.stream().anyMatch(quota -> quota.is(Quotas.TEMPLATES))) {
            answer += " A job needs room for two templates, one more after a failed build,"
                    + " and one for each image that is kept.";
        }
        List<Quota> full = limited.stream().filter(AccountQuestions::stopsAJob).toList();
        if (!full.isEmpty()) {
            return Finding.failed(answer + " " + Quotas.cure(full));
        }
        return limited.stream().anyMatch(quota -> quota.is(Quotas.GENERATIONS) && quota.room() == 1)
                        && scratch.generates()
                ? Finding.warning(answer + " This check takes the last generation.")
                : Finding.ok(answer);
    }

    private static boolean stopsAJob(Quota quota) {
        return quota.is(Quotas.TEMPLATES)
                ? quota.room() < TEMPLATES_OF_A_JOB
                : quota.room() < 1 && (quota.is(Quotas.GENERATIONS) || quota.is(Quotas.DISK));
    }
}
