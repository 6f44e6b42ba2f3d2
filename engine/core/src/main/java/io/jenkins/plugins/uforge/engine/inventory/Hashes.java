package io.jenkins.plugins.uforge.engine.inventory;

import io.jenkins.plugins.uforge.engine.operation.Inventory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Supplies the file hashes that a server does not keep. */
public final class Hashes {
    private Hashes() {}

    /** @param uploaded files whose hashes were taken here, as they were uploaded */
    public static Inventory complete(Inventory inventory, List<Inventory.UploadedFile> uploaded) {
        Map<List<Object>, String> known = new HashMap<>();
        uploaded.forEach(file -> known.put(identity(file), file.sha256()));
        List<Inventory.UploadedFile> files = inventory.files().stream()
                .map(file -> new Inventory.UploadedFile(
                        file.softwareId(),
                        file.software(),
                        file.path(),
                        file.size(),
                        file.sha256().isEmpty() ? known.getOrDefault(identity(file), "") : file.sha256(),
                        file.md5()))
                .toList();
        return new Inventory(inventory.system(), inventory.systemVersion(), inventory.packages(), files);
    }

    private static List<Object> identity(Inventory.UploadedFile file) {
        return List.of(file.softwareId(), file.path(), file.size());
    }
}
