package io.jenkins.plugins.uforge.simulator.routes;

import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.http.Access;
import io.jenkins.plugins.uforge.simulator.http.ApiRequest;
import io.jenkins.plugins.uforge.simulator.http.Reply;
import io.jenkins.plugins.uforge.simulator.http.Router;
import io.jenkins.plugins.uforge.simulator.images.Account;
import io.jenkins.plugins.uforge.simulator.query.Listing;
import io.jenkins.plugins.uforge.simulator.state.ServerState;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.Optional;

/** Cloud accounts. */
final class AccountRoutes {
    private static final String ACCOUNTS = Router.USER + "/accounts";
    private static final String ACCOUNT = ACCOUNTS + "/{caid}";

    private final ServerState state;

    AccountRoutes(ServerState state) {
        this.state = state;
    }

    void addTo(Router router) {
        router.get(ACCOUNTS, Access.USER, this::list);
        router.post(ACCOUNTS, Access.ACCOUNTS, this::create);
        router.get(ACCOUNT, Access.USER, request -> Reply.ok(render(account(request))));
        router.put(ACCOUNT, Access.ACCOUNTS, this::update);
        router.delete(ACCOUNT, Access.DELETE_ACCOUNTS, this::delete);
    }

    private Reply list(ApiRequest request) {
        return Reply.ok(new Listing(request, state.settings())
                .list("credAccounts", state.accounts().values(), this::render));
    }

    private Reply create(ApiRequest request) {
        return Reply.created(save(
                Account.read(state.newIdentity(), request.xml("credAccount"), Optional.empty(), state.settings())));
    }

    private Reply update(ApiRequest request) {
        Account stored = account(request);
        return Reply.ok(save(
                Account.read(stored.identity(), request.xml("credAccount"), Optional.of(stored), state.settings())));
    }

    private Xml save(Account account) {
        for (Account other : state.accounts().values()) {
            if (other.name().equals(account.name()) && !other.identity().equals(account.identity())) {
                throw Refusal.duplicate("Cloud account " + account.name());
            }
        }
        state.accounts().put(account.identity().id(), account);
        return render(account);
    }

    private Reply delete(ApiRequest request) {
        Account account = account(request);
        state.accounts().remove(account.identity().id());
        return Reply.ok(render(account));
    }

    private Account account(ApiRequest request) {
        return request.find("caid", "Cloud account", state.accounts()::get);
    }

    private Xml render(Account account) {
        return account.toXml(state.settings());
    }
}
