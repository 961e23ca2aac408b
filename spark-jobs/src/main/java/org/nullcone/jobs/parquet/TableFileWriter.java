package org.nullcone.jobs.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.conf.ParquetConfiguration;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.nullcone.jobs.storage.Storage;
import org.nullcone.jobs.table.Field;
import org.nullcone.jobs.table.Row;
import org.nullcone.jobs.table.Table;

/** Writes one Parquet file. It is whole only after {@link #finish}; closing it before leaves a useless stump. */
public final class TableFileWriter implements Closeable {
    /** Small, so that a reader who wants one run can skip nearly all of a file by the statistics of run_id. */
    private static final long ROW_GROUP_BYTES = 1 << 20;

    private final OutputStream out;
    private final Map<String, String> metadata = new HashMap<>();
    private final ParquetWriter<Row> writer;

    /** Creates the file. */
    public TableFileWriter(Storage storage, String path, Table<?> table) throws IOException {
        out = storage.create(path);
        Builder builder = new Builder(StorageFile.output(out), new RowWriteSupport(table.fields(), metadata))
                .withConf(new PlainParquetConfiguration())
                .withCodecFactory(new ZstdCodec())
                .withCompressionCodec(CompressionCodecName.ZSTD)
                .withRowGroupSize(ROW_GROUP_BYTES)
                .withDictionaryEncoding(false);
        for (Field field : table.fields()) {
            if (field.type() == Field.Type.STRING) {
                builder = builder.withDictionaryEncoding(field.name(), true);
            }
        }
        writer = builder.build();
    }

    /** Writes a whole file. */
    public static void write(
            Storage storage, String path, Table<?> table, Iterable<Row> rows, Map<String, String> metadata)
            throws IOException {
        try (TableFileWriter file = new TableFileWriter(storage, path, table)) {
            for (Row row : rows) {
                file.write(row);
            }
            file.finish(metadata);
        }
    }

    /** Joins files of one table into a new one. Their row groups are copied as they are, without decoding. */
    public static void join(
            Storage storage, List<String> paths, String target, Table<?> table, Map<String, String> metadata)
            throws IOException {
        try (OutputStream out = storage.create(target)) {
            ParquetFileWriter file = new ParquetFileWriter(
                    StorageFile.output(out),
                    RowWriteSupport.schemaOf(table.fields()),
                    ParquetFileWriter.Mode.CREATE,
                    ROW_GROUP_BYTES,
                    0,
                    null,
                    ParquetProperties.builder().build());
            file.start();
            for (String path : paths) {
                try (TableFileReader reader = new TableFileReader(storage, path)) {
                    reader.appendTo(file);
                }
            }
            file.end(metadata);
        }
    }

    /** Adds a row that the file's table made. */
    public void write(Row row) throws IOException {
        writer.write(row);
    }

    /** Returns the size so far, roughly. */
    public long bytes() {
        return writer.getDataSize();
    }

    /** Completes the file, with these entries in its footer. */
    public void finish(Map<String, String> entries) throws IOException {
        metadata.putAll(entries);
        writer.close();
        out.close();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    private static final class Builder extends ParquetWriter.Builder<Row, Builder> {
        private final RowWriteSupport support;

        Builder(OutputFile file, RowWriteSupport support) {
            super(file);
            this.support = support;
        }

        @Override
        protected Builder self() {
            return this;
        }

        @Override
        protected WriteSupport<Row> getWriteSupport(ParquetConfiguration configuration) {
            return support;
        }

        @Override
        @SuppressWarnings("deprecation")
        protected WriteSupport<Row> getWriteSupport(Configuration configuration) {
            return support;
        }
    }
}
