package io.jenkins.plugins.uforge.simulator;

import java.util.Map;
import java.util.Optional;

/** Downloading an image, with credentials or with its one-time key. */
final class DownloadRoutes {
    private final State state;

    DownloadRoutes(State state) {
        this.state = state;
    }

    void addTo(Router router) {
        router.get(Router.IMAGE + "/downloads", Access.DOWNLOAD, this::download);
        router.get(Router.IMAGE + "/downloads/{fileName}", Access.DOWNLOAD, this::download);
    }

    private Reply download(Request request) {
        Image image = state.image(request);
        Optional<String> key = request.parameter("downloadId");
        if (key.isPresent() && !key.get().equals(image.downloadKey())) {
            throw Refusal.forbidden("The download key is wrong or has been used");
        }
        if (!image.isDownloadable(state.settings())) {
            throw Refusal.invalid("Only a compressed image file that was generated successfully can be downloaded");
        }
        if (key.isPresent()) {
            image.spendDownloadKey();
        }
        return state.mishaps()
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
                200, headers, new ImageFile(image.file(), state.mishaps().takeCorruptDownload()));
    }
}
