package io.jenkins.plugins.uforge.simulator.routes;

import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.common.Settings;
import io.jenkins.plugins.uforge.simulator.http.Access;
import io.jenkins.plugins.uforge.simulator.http.ApiRequest;
import io.jenkins.plugins.uforge.simulator.http.Reply;
import io.jenkins.plugins.uforge.simulator.http.Router;
import io.jenkins.plugins.uforge.simulator.library.OsAccount;
import io.jenkins.plugins.uforge.simulator.library.Template;
import io.jenkins.plugins.uforge.simulator.query.Listing;
import io.jenkins.plugins.uforge.simulator.state.ServerState;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A template's install profile, with its users and groups. */
final class InstallProfileRoutes {
    private static final String PROFILE = Router.TEMPLATE + "/installProfile/{ipid}";

    private final ServerState state;
    private final Settings settings;

    InstallProfileRoutes(ServerState state) {
        this.state = state;
        settings = state.settings();
    }

    void addTo(Router router) {
        // The path without an ID is deprecated, but the vendor's client uses it.
        for (String path : List.of(Router.TEMPLATE + "/installProfile", PROFILE)) {
            router.get(path, Access.TEMPLATES, request -> render(owner(request)));
            router.put(path, Access.TEMPLATES, this::update);
        }
        for (OsAccount.Kind kind : OsAccount.Kind.values()) {
            String list = PROFILE + "/" + kind.list();
            router.get(list, Access.TEMPLATES, request -> list(request, kind));
            router.post(list, Access.TEMPLATES, request -> add(request, kind));
            router.delete(list + "/{id}", Access.TEMPLATES, request -> remove(request, kind));
        }
    }

    private Reply update(ApiRequest request) {
        Template template = owner(request);
        template.installProfile(template.installProfile().put(request.xml("installProfile"), settings));
        template.touchPart();
        return render(template);
    }

    private Reply list(ApiRequest request, OsAccount.Kind kind) {
        return Reply.ok(Listing.whole(kind.root() + "s", accounts(request, kind), account -> render(request, account)));
    }

    private Reply add(ApiRequest request, OsAccount.Kind kind) {
        if (owner(request).distribution().isWindows()) {
            throw Refusal.invalid("A Windows install profile has no " + kind.list());
        }
        List<OsAccount> accounts = OsAccount.plus(accounts(request, kind), kind, request.xml(kind.root()), settings);
        store(request, kind, accounts.stream());
        return Reply.created(render(request, accounts.get(accounts.size() - 1)));
    }

    private Reply remove(ApiRequest request, OsAccount.Kind kind) {
        OsAccount account = account(request, kind);
        store(request, kind, accounts(request, kind).stream().filter(each -> !each.equals(account)));
        return Reply.ok(render(request, account));
    }

    private void store(ApiRequest request, OsAccount.Kind kind, Stream<OsAccount> accounts) {
        Template template = owner(request);
        template.installProfile(template.installProfile().withAccounts(kind, accounts.toList()));
        template.touchPart();
    }

    private List<OsAccount> accounts(ApiRequest request, OsAccount.Kind kind) {
        return owner(request).installProfile().accounts(kind);
    }

    private OsAccount account(ApiRequest request, OsAccount.Kind kind) {
        Template template = owner(request);
        return request.find("id", "The " + kind.item(), id -> accounts(request, kind).stream()
                .filter(each -> each.id(template) == id)
                .findFirst()
                .orElse(null));
    }

    private Template owner(ApiRequest request) {
        Template template = state.template(request);
        return request.variable("ipid").isEmpty()
                ? template
                : request.find("ipid", "Install profile", Map.of(template.installProfileId(), template)::get);
    }

    private Xml render(ApiRequest request, OsAccount account) {
        return account.toXml(account.kind().root(), owner(request), settings);
    }

    private Reply render(Template template) {
        return Reply.ok(template.installProfile().toXml(template, settings));
    }
}
