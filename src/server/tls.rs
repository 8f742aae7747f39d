//! How far the server's certificate is checked, by libpq's rules for `sslmode` and `sslrootcert`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustls::client::danger::{HandshakeSignatureValid, ServerCertVerified, ServerCertVerifier};
use rustls::client::{verify_server_cert_signed_by_trust_anchor, verify_server_name};
use rustls::crypto::{WebPkiSupportedAlgorithms, verify_tls12_signature, verify_tls13_signature};
use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, ServerName, UnixTime};
use rustls::server::ParsedCertificate;
use rustls::{CertificateError, ClientConfig, DigitallySignedStruct, Error, RootCertStore, SignatureScheme};
use tokio_postgres_rustls::MakeRustlsConnect;

use super::address::{SYSTEM_ROOTS, ServerAddress, SslMode};
use crate::failure::Failure;
use crate::files;
use crate::i18n::msg;

const MAX_ROOTS_BYTES: u64 = 8 << 20;

type Certificates = Vec<CertificateDer<'static>>;

pub(super) fn connector(address: &ServerAddress) -> Result<MakeRustlsConnect, Failure> {
    #[expect(deprecated, reason = "the provider with post-quantum keys is a long C build")]
    let provider = rustls::crypto::ring::default_provider();
    let verifier = Verifier {
        roots: roots(address)?,
        checks_name: address.ssl_mode() == SslMode::VerifyFull,
        algorithms: provider.signature_verification_algorithms,
    };
    let builder = ClientConfig::builder_with_provider(Arc::new(provider)).with_safe_default_protocol_versions();
    let builder = builder.expect("ring serves TLS 1.2 and 1.3").dangerous();
    Ok(MakeRustlsConnect::new(builder.with_custom_certificate_verifier(Arc::new(verifier)).with_no_client_auth()))
}

/// `None` if any certificate will do.
fn roots(address: &ServerAddress) -> Result<Option<Certificates>, Failure> {
    match (address.ssl_mode(), address.root_certificate.as_deref()) {
        (SslMode::Disable | SslMode::Allow | SslMode::Prefer, _) => Ok(None),
        (_, Some(SYSTEM_ROOTS)) => Ok(Some(rustls_native_certs::load_native_certs().certs)),
        (_, Some(path)) => read_roots(path.as_ref()).map(Some),
        (mode, None) => match usual_root_file().filter(|path| path.exists()) {
            Some(path) => read_roots(&path).map(Some),
            None if mode == SslMode::Require => Ok(None),
            None => Err(Failure::input(msg!("server-roots-missing", server = address.name()))),
        },
    }
}

fn usual_root_file() -> Option<PathBuf> {
    let folders = directories::BaseDirs::new()?;
    let folder =
        if cfg!(windows) { folders.config_dir().join("postgresql") } else { folders.home_dir().join(".postgresql") };
    Some(folder.join("root.crt"))
}

fn read_roots(path: &Path) -> Result<Certificates, Failure> {
    let bytes = files::read(path, MAX_ROOTS_BYTES)?;
    let roots = CertificateDer::pem_slice_iter(&bytes).collect::<Result<Certificates, _>>().ok();
    roots.filter(|roots| !roots.is_empty()).ok_or_else(|| Failure::input(msg!("server-roots-unfit", path = path)))
}

#[derive(Debug)]
struct Verifier {
    roots: Option<Certificates>,
    checks_name: bool,
    algorithms: WebPkiSupportedAlgorithms,
}

impl ServerCertVerifier for Verifier {
    fn verify_server_cert(
        &self,
        certificate: &CertificateDer,
        intermediates: &[CertificateDer],
        name: &ServerName,
        _ocsp_response: &[u8],
        now: UnixTime,
    ) -> Result<ServerCertVerified, Error> {
        let Some(roots) = &self.roots else { return Ok(ServerCertVerified::assertion()) };
        let (parsed, mut anchors) = (ParsedCertificate::try_from(certificate)?, RootCertStore::empty());
        anchors.add_parsable_certificates(roots.iter().cloned());
        match verify_server_cert_signed_by_trust_anchor(&parsed, &anchors, intermediates, now, self.algorithms.all) {
            // `openssl req -x509` marks a self-signed certificate as an authority, which rustls will not take for a
            // server's own. It says so only after it has found the dates good.
            Err(Error::InvalidCertificate(CertificateError::Other(_))) if roots.contains(certificate) => {}
            checked => checked?,
        }
        if self.checks_name {
            verify_server_name(&parsed, name)?;
        }
        Ok(ServerCertVerified::assertion())
    }

    fn verify_tls12_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, Error> {
        verify_tls12_signature(message, certificate, signature, &self.algorithms)
    }

    fn verify_tls13_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, Error> {
        verify_tls13_signature(message, certificate, signature, &self.algorithms)
    }

    fn supported_verify_schemes(&self) -> Vec<SignatureScheme> {
        self.algorithms.supported_schemes()
    }
}
