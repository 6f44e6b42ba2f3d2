package io.jenkins.plugins.uforge.simulator;

import java.util.Optional;

/** Cloud accounts. */
final class AccountRoutes {
    private static final String ACCOUNTS = Router.USER + "/accounts";
    private static final String ACCOUNT = ACCOUNTS + "/{caid}";

    private final State state;

    AccountRoutes(State state) {
        this.state = state;
    }

    void addTo(Router router) {
        router.get(ACCOUNTS, Access.USER, this::list);
        router.post(ACCOUNTS, Access.ACCOUNTS, this::create);
        router.get(ACCOUNT, Access.USER, request -> Reply.ok(render(account(request))));
        router.put(ACCOUNT, Access.ACCOUNTS, this::update);
        router.delete(ACCOUNT, Access.DELETE_ACCOUNTS, this::delete);
    }

    private Reply list(Request request) {
        return Reply.ok(new Listing(request, state.settings())
                .list("credAccounts", state.accounts().values(), this::render));
    }

    private Reply create(Request request) {
        return Reply.created(
                save(Account.read(state.stamp(), request.xml("credAccount"), Optional.empty(), state.settings())));
    }

    private Reply update(Request request) {
        Account stored = account(request);
        return Reply.ok(
                save(Account.read(stored.stamp(), request.xml("credAccount"), Optional.of(stored), state.settings())));
    }

    private Xml save(Account account) {
        for (Account other : state.accounts().values()) {
            if (other.name().equals(account.name()) && !other.stamp().equals(account.stamp())) {
                throw Refusal.duplicate("Cloud account " + account.name());
            }
        }
        state.accounts().put(account.stamp().id(), account);
        return render(account);
    }

    private Reply delete(Request request) {
        Account account = account(request);
        state.accounts().remove(account.stamp().id());
        return Reply.ok(render(account));
    }

    private Account account(Request request) {
        return request.find("caid", "Cloud account", state.accounts()::get);
    }

    private Xml render(Account account) {
        return account.toXml(state.settings());
    }
}
