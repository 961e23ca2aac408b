package org.nullcone.jobs.storage;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.NotDirectoryException;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** A folder on a Hadoop file system. It carries the driver's Hadoop settings to the executors. */
final class HadoopStorage implements Storage {
    private static final long serialVersionUID = 1;
    private static final String SPARK_PREFIX = "spark.hadoop.";

    private final HashMap<String, String> settings = new HashMap<>();
    private final String root;
    private transient volatile @Nullable FileSystem connected;

    HadoopStorage(String uri) throws IOException {
        Configuration site = new Configuration();
        for (Map.Entry<String, String> entry : site) {
            String[] sources = site.getPropertySources(entry.getKey());
            if (sources == null || !sources[sources.length - 1].endsWith("-default.xml")) {
                settings.put(entry.getKey(), entry.getValue());
            }
        }
        // spark-submit hands its options to the driver as system properties.
        for (String name : System.getProperties().stringPropertyNames()) {
            if (name.startsWith(SPARK_PREFIX)) {
                settings.put(name.substring(SPARK_PREFIX.length()), System.getProperty(name));
            }
        }
        Path path = new Path(uri);
        FileSystem files = connect(path, settings);
        root = files.makeQualified(path).toString();
        connected = files;
    }

    @Override
    public String location() {
        return root;
    }

    @Override
    public boolean exists(String path) throws IOException {
        return files().exists(resolve(path));
    }

    @Override
    public SortedMap<String, Long> list(String folder) throws IOException {
        SortedMap<String, Long> sizes = new TreeMap<>();
        try {
            for (FileStatus entry : files().listStatus(resolve(folder))) {
                if (entry.getPath().equals(resolve(folder))) {
                    throw new NotDirectoryException(entry.getPath().toString());
                }
                sizes.put(entry.getPath().getName(), entry.getLen());
            }
        } catch (FileNotFoundException e) {
            if (exists(folder)) {
                throw e;
            }
        }
        return sizes;
    }

    @Override
    public void makeFolder(String folder) throws IOException {
        if (!files().mkdirs(resolve(folder))) {
            throw new IOException("Cannot make the folder " + resolve(folder));
        }
    }

    @Override
    public OutputStream create(String path) throws IOException {
        return files().create(resolve(path), true);
    }

    @Override
    public Source open(String path) throws IOException {
        long length = files().getFileStatus(resolve(path)).getLen();
        FSDataInputStream in = files().open(resolve(path));
        return new Source() {
            @Override
            public long length() {
                return length;
            }

            @Override
            public void read(long position, byte[] into, int offset, int count) throws IOException {
                in.readFully(position, into, offset, count);
            }

            @Override
            public void close() throws IOException {
                in.close();
            }
        };
    }

    @Override
    public void move(String from, String to) throws IOException {
        FileSystem files = files();
        // The specification leaves open what rename does to an existing file, and lets it fail by returning false.
        if (files.exists(resolve(to))) {
            if ("hdfs".equals(files.getUri().getScheme())) {
                FileContext.getFileContext(files.getUri(), files.getConf())
                        .rename(resolve(from), resolve(to), Options.Rename.OVERWRITE);
                return;
            }
            if (!exists(from)) {
                throw new FileNotFoundException(resolve(from).toString());
            }
            delete(to);
        }
        if (!files.rename(resolve(from), resolve(to))) {
            throw new IOException("Cannot rename " + resolve(from) + " to " + resolve(to));
        }
    }

    @Override
    public void delete(String path) throws IOException {
        if (!files().delete(resolve(path), true) && exists(path)) {
            throw new IOException("Cannot delete " + resolve(path));
        }
    }

    private Path resolve(String path) {
        return path.isEmpty() ? new Path(root) : new Path(root + "/" + path);
    }

    private FileSystem files() throws IOException {
        FileSystem files = connected;
        if (files == null) {
            files = connect(new Path(root), settings);
            connected = files;
        }
        return files;
    }

    private static FileSystem connect(Path path, Map<String, String> settings) throws IOException {
        Configuration configuration = new Configuration();
        settings.forEach(configuration::set);
        try {
            return path.getFileSystem(configuration);
        } catch (RuntimeException e) {
            // This is how Hadoop reports a connector that is not on the class path, and a host that has no address.
            throw new IOException(e.getMessage(), e);
        }
    }
}
