package dev.tailwater.storage;

import com.oracle.svm.core.annotate.Substitute;
import com.oracle.svm.core.annotate.TargetClass;
import software.amazon.awssdk.checksums.SdkChecksum;
import software.amazon.awssdk.checksums.spi.ChecksumAlgorithm;
import software.amazon.awssdk.http.auth.aws.signer.AwsV4aHttpSigner;

/**
 * Cuts the AWS SDK's links to its optional C runtime out of the native image, which cannot be built with them dangling.
 * They serve multi-region access points and checksums that {@link S3Store} never asks for. The Quarkus S3 extension does
 * the same, but reads its settings at every cold start, also of handlers that use no bucket.
 */
@SuppressWarnings({"UnusedMethod", "UnusedVariable", "DoNotCallSuggester"})
final class NativeSdk {
    private NativeSdk() {}

    private static UnsupportedOperationException absent() {
        return new UnsupportedOperationException("The native image does not hold the AWS C runtime");
    }

    @TargetClass(className = "software.amazon.awssdk.checksums.internal.ChecksumProvider")
    static final class Checksums {
        private Checksums() {}

        @Substitute
        static SdkChecksum createCrtCrc32C() {
            throw absent();
        }

        @Substitute
        static SdkChecksum crc64NvmeCrtImplementation() {
            throw absent();
        }

        @Substitute
        static SdkChecksum crtXxHash(ChecksumAlgorithm algorithm) {
            throw absent();
        }
    }

    @TargetClass(AwsV4aHttpSigner.class)
    interface MultiRegionSigner {
        @Substitute
        static AwsV4aHttpSigner create() {
            throw absent();
        }
    }
}
