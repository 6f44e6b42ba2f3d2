package io.jenkins.plugins.uforge.engine.templatefile.pack;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.files.LocalWorkspace;
import io.jenkins.plugins.uforge.engine.templatefile.pack.BuilderSpec.Account;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Document;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Placeholders;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Problems;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Section;
import java.io.IOException;
import java.util.List;

/** Reads which saved accounts a builder may mean, from the builder itself or from the accounts file that it names. */
record AccountReader(LocalWorkspace workspace, Placeholders placeholders) {
    List<Account> accountsOf(Section builder) throws IOException, InterruptedException {
        int line = builder.line("account");
        if (!builder.get("account").text().isBlank()) {
            return List.of(new Account(builder.text("account"), "", line));
        }
        Section account = builder.section("account");
        if (account.has("name") || !account.has("file")) {
            String name = account.required("name");
            return name.isEmpty() ? List.of() : List.of(new Account(name, "", account.line("name")));
        }
        String file = account.required("file");
        return builder.problems()
                .check(account.line("file"), () -> listed(file, line, builder.problems()))
                .orElse(List.of());
    }

    private List<Account> listed(String file, int line, Problems builder) throws IOException {
        if (new Source(file, line).isUrl()) {
            throw new UForgeException("An accounts file cannot be a URL. Give the account's 'name' instead of 'file'.");
        }
        Problems problems = new Problems(file);
        Section top = new Section(
                "The file",
                Document.read(workspace, file, placeholders, problems).root(),
                problems);
        List<Account> accounts = top.list("accounts").stream()
                .map(account -> new Account(account.required("name"), account.text("type"), line))
                .toList();
        if (accounts.isEmpty()) {
            top.missing("accounts");
        }
        builder.warn(problems.warnings());
        problems.throwIfAny();
        return accounts;
    }
}
