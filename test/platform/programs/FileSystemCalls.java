import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardWatchEventKinds.*;

import java.nio.file.*;
import java.nio.file.attribute.*;
import java.time.Instant;
import java.util.*;

public class FileSystemCalls extends Check {
    public static void main(String[] args) throws Exception {
        Path root = Files.createDirectories(Path.of("tree/sub dir"));
        Path file = Files.writeString(root.resolve("naïve.txt"), "one\ntwo\n");
        Path link = Files.createSymbolicLink(Path.of("link"), file);
        Path loop = Files.createSymbolicLink(Path.of("loop"), Path.of("loop"));
        show("lines", () -> Files.readAllLines(link));
        show("missing", () -> Files.size(Path.of("no")));
        show("exists", () -> Files.createFile(file));
        show("not a directory", () -> Files.list(file));
        show("read directory", () -> Files.readAllBytes(root));
        show("loop", () -> Files.size(loop));
        show("no follow", () -> Files.newInputStream(link, NOFOLLOW_LINKS));
        show("not a link", () -> Files.readSymbolicLink(file));
        attempt("not empty", () -> Files.delete(root));
        show("link", () -> List.of(Files.readSymbolicLink(link), link.toRealPath(), link.toRealPath(NOFOLLOW_LINKS), Files.isSameFile(link, file)));
        show("tests", () -> List.of(Files.exists(loop), Files.exists(loop, NOFOLLOW_LINKS), Files.isDirectory(root), Files.isRegularFile(link), Files.isExecutable(file)));
        Path foreign = Files.createFile(Path.of("foreign"));
        for (String id : List.of("unix:uid", "unix:gid")) {
            show("id beyond int", () -> Files.getAttribute(Files.setAttribute(foreign, id, -2), id));
        }
        Files.createLink(Path.of("hard"), file);
        show("links", () -> Files.getAttribute(file, "unix:nlink"));
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-----"));
        for (String time : List.of("2001-02-03T04:05:06.123456Z", "1960-01-01T00:00:00Z", "2040-01-01T00:00:00.001Z")) {
            show("time", () -> Files.getLastModifiedTime(Files.setLastModifiedTime(file, FileTime.from(Instant.parse(time)))));
        }
        show("copy", () -> new TreeMap<>(Files.readAttributes(Files.copy(file, Path.of("copy"), StandardCopyOption.COPY_ATTRIBUTES), "posix:size,lastModifiedTime,owner,group")));
        show("mode", () -> PosixFilePermissions.toString(Files.getPosixFilePermissions(Path.of("copy"))));
        show("copy link", () -> Files.isSymbolicLink(Files.copy(link, Path.of("link2"), NOFOLLOW_LINKS)));
        show("move onto", () -> Files.move(Path.of("copy"), Path.of("hard")));
        show("move", () -> Files.move(Path.of("copy"), Path.of("tree/moved"), StandardCopyOption.ATOMIC_MOVE));
        show("walk", () -> Files.walk(Path.of("")).map(Path::toString).sorted().toList());
        var users = FileSystems.getDefault().getUserPrincipalLookupService();
        show("owner", () -> Files.setOwner(file, users.lookupPrincipalByName(Files.getOwner(file).getName())));
        show("no user", () -> users.lookupPrincipalByName("no such user"));
        show("store", () -> Files.getFileStore(file) + " " + (Files.getFileStore(file).getTotalSpace() > 0));
        try (var entries = (SecureDirectoryStream<Path>) Files.newDirectoryStream(Path.of("tree"))) {
            Files.move(Path.of("tree"), Path.of("renamed"));
            entries.deleteFile(Path.of("moved"));
            show("relative to a moved directory", () -> Files.exists(Path.of("renamed/moved")));
        }
        try (var zip = FileSystems.newFileSystem(Path.of("new.zip"), Map.of("create", "true"))) {
            Files.writeString(Files.createDirectory(zip.getPath("d")).resolve("é.txt"), "zipped".repeat(50));
        }
        show("zip", () -> Files.readString(FileSystems.newFileSystem(Path.of("new.zip")).getPath("d/é.txt")).length());
        show("jrt", () -> Files.size(Path.of(java.net.URI.create("jrt:/java.base/java/lang/Object.class"))));
        watch();
    }

    static void watch() throws Exception {
        Path folder = Files.createDirectory(Path.of("watched"));
        WatchService service = FileSystems.getDefault().newWatchService();
        WatchKey key = folder.register(service, ENTRY_CREATE, ENTRY_DELETE, ENTRY_MODIFY);
        List<Action> changes = List.of(
            () -> Files.createFile(folder.resolve("ä")),
            () -> Files.writeString(folder.resolve("ä"), "x", StandardOpenOption.APPEND),
            () -> Files.move(Files.createFile(Path.of("outside")), folder.resolve("ä"), StandardCopyOption.ATOMIC_MOVE),
            () -> Files.delete(folder.resolve("ä")),
            () -> Files.delete(folder));
        for (Action change : changes) {
            change.run();
            show("events", () -> service.take().pollEvents().stream().map(event -> event.kind() + " " + event.context()).toList());
            show("valid", key::reset);
        }
        service.close();
        show("closed", service::poll);
    }
}
