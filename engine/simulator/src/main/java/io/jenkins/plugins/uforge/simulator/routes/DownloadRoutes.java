package io.jenkins.plugins.uforge.simulator.routes;

import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.http.Access;
import io.jenkins.plugins.uforge.simulator.http.ApiRequest;
import io.jenkins.plugins.uforge.simulator.http.FilePayload;
import io.jenkins.plugins.uforge.simulator.http.Reply;
import io.jenkins.plugins.uforge.simulator.http.Router;
import io.jenkins.plugins.uforge.simulator.images.Image;
import io.jenkins.plugins.uforge.simulator.state.ServerState;
import java.util.Map;
import java.util.Optional;

/** Downloading an image, with credentials or with its one-time key. */
final class DownloadRoutes {
    private final ServerState state;

    DownloadRoutes(ServerState state) {
        this.state = state;
    }

    void addTo(Router router) {
        router.get(Router.IMAGE + "/downloads", Access.DOWNLOAD, this::download);
        router.get(Router.IMAGE + "/downloads/{fileName}", Access.DOWNLOAD, this::download);
    }

    private Reply download(ApiRequest request) {
        Image image = state.image(request);
        Optional<String> key = request.parameter("downloadId");
        if (key.isPresent() && !key.get().equals(image.downloadKey())) {
            throw Refusal.forbidden("The download key is wrong or has been used");
        }
        if (!image.isDownloadable()) {
            throw Refusal.invalid("Only a compressed image file that was generated successfully can be downloaded");
        }
        if (key.isPresent()) {
            image.spendDownloadKey();
        }
        return state.plannedFailures()
                .downloadRedirect()
                .map(url -> Reply.empty(302).with("Location", url))
                .orElseGet(() -> file(image));
    }

    private Reply file(Image image) {
        Map<String, String> headers = Map.of(
                "Content-Type",
                "application/octet-stream",
                "Content-Disposition",
                "attachment; filename=\"" + image.fileName() + "\"");
        return Reply.raw(
                200,
                headers,
                new FilePayload(image.file(), state.plannedFailures().takeCorruptDownload()));
    }
}
