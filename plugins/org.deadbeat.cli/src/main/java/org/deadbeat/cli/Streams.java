package org.deadbeat.cli;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;

/**
 * What one run of the command reads and writes.
 *
 * @param terminal whether {@code err} is a terminal, on which a line can be written over
 */
record Streams(
    InputStream in, OutputStream out, OutputStream err, Charset charset, boolean terminal) {}
