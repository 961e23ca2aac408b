package org.nullcone.jobs.parquet;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.SeekableInputStream;
import org.nullcone.jobs.storage.Storage;

/** Shows the files of a {@link Storage} to Parquet. */
final class StorageFile {
    private StorageFile() {}

    /** Returns a view of an open file, whose streams leave it open. */
    static InputFile input(Storage.Source source) {
        return new InputFile() {
            @Override
            public long getLength() {
                return source.length();
            }

            @Override
            public SeekableInputStream newStream() {
                Cursor cursor = new Cursor(source);
                return new DelegatingSeekableInputStream(cursor) {
                    @Override
                    public long getPos() {
                        return cursor.position;
                    }

                    @Override
                    public void seek(long position) {
                        cursor.position = position;
                    }
                };
            }
        };
    }

    /** Returns a view of a new file. */
    static OutputFile output(OutputStream out) {
        return new OutputFile() {
            @Override
            public PositionOutputStream create(long blockSize) {
                return new Counter(out);
            }

            @Override
            public PositionOutputStream createOrOverwrite(long blockSize) {
                return create(blockSize);
            }

            @Override
            public boolean supportsBlockSize() {
                return false;
            }

            @Override
            public long defaultBlockSize() {
                return 0;
            }
        };
    }

    private static final class Cursor extends InputStream {
        private final Storage.Source source;
        private long position;

        Cursor(Storage.Source source) {
            this.source = source;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] into, int offset, int count) throws IOException {
            int available = (int) Math.min(count, source.length() - position);
            if (available <= 0) {
                return count == 0 ? 0 : -1;
            }
            source.read(position, into, offset, available);
            position += available;
            return available;
        }
    }

    private static final class Counter extends PositionOutputStream {
        private final OutputStream out;
        private long position;

        Counter(OutputStream out) {
            this.out = out;
        }

        @Override
        public long getPos() {
            return position;
        }

        @Override
        public void write(int value) throws IOException {
            out.write(value);
            position++;
        }

        @Override
        public void write(byte[] bytes, int offset, int count) throws IOException {
            out.write(bytes, offset, count);
            position += count;
        }
    }
}
