package io.jenkins.plugins.uforge.simulator.http;

import io.jenkins.plugins.uforge.simulator.common.Refusal;
import java.util.ArrayList;
import java.util.List;

/** The table of routes. The first that matches wins. */
public final class Router {
    public static final String USER = "users/{uid}";
    public static final String TEMPLATE = USER + "/appliances/{aid}";
    public static final String IMAGE = TEMPLATE + "/images/{itid}";
    public static final String PUBLICATION = IMAGE + "/pimages/{pitid}";
    public static final String SOFTWARE = USER + "/mysoftware/{msid}";

    private final List<Route> routes = new ArrayList<>();

    public void get(String path, Access access, Route.Handler handler) {
        routes.add(new Route("GET", PathTemplate.of(path), access, false, handler));
    }

    public void post(String path, Access access, Route.Handler handler) {
        routes.add(new Route("POST", PathTemplate.of(path), access, false, handler));
    }

    public void put(String path, Access access, Route.Handler handler) {
        routes.add(new Route("PUT", PathTemplate.of(path), access, false, handler));
    }

    public void delete(String path, Access access, Route.Handler handler) {
        routes.add(new Route("DELETE", PathTemplate.of(path), access, false, handler));
    }

    public void upload(String path, Access access, Route.Handler handler) {
        routes.add(new Route("POST", PathTemplate.of(path), access, true, handler));
    }

    /** The route for a request, or one that refuses it. */
    public Route find(String method, RequestUri target) {
        boolean pathExists = false;
        for (Route route : routes) {
            if (route.path().matches(target.segments())) {
                if (route.method().equals(method)) {
                    return route;
                }
                pathExists = true;
            }
        }
        Refusal refusal = pathExists
                ? new Refusal(Refusal.Reason.WRONG_METHOD, method + " is not allowed on " + target.path())
                : Refusal.notFound("Resource " + target.path());
        return new Route(method, PathTemplate.of(""), Access.ANYONE, false, request -> {
            if (!target.isInsideBase()) {
                return Reply.html(404, "Not Found");
            }
            throw refusal;
        });
    }
}
