"""A small OpenID Connect provider on loopback: discovery, keys, the code flow with PKCE, and signed ID tokens."""

import base64
import hashlib
import json
import secrets
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlencode, urlsplit

import jwt
from cryptography.hazmat.primitives.asymmetric import rsa

CLIENT_ID, CLIENT_SECRET = "docket", "the provider's secret for docket"


def new_key():
    return rsa.generate_private_key(public_exponent=65537, key_size=2048)


class Provider(ThreadingHTTPServer):
    """It signs in, without asking, whoever `claims` describes. A claim of None is left out of the ID token."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.issuer, self.grants = f"http://127.0.0.1:{self.server_port}", {}
        self.key = self.signing_key = new_key()
        self.claims, self.profile = {}, {}
        self.env = {
            "DOCKET_OIDC_ISSUER": self.issuer,
            "DOCKET_OIDC_CLIENT_ID": CLIENT_ID,
            "DOCKET_OIDC_CLIENT_SECRET": CLIENT_SECRET,
            "DOCKET_OIDC_NAME": "Example ID",
        }

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=[0.02], daemon=True).start()
        return self

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        provider, address = self.server, urlsplit(self.path)
        if address.path == "/.well-known/openid-configuration":
            places = {f"{name}_endpoint": name for name in ("authorization", "token", "userinfo")}
            found = {name: f"{provider.issuer}/{path}" for name, path in (places | {"jwks_uri": "keys"}).items()}
            self.reply(200, {"issuer": provider.issuer, **found})
        elif address.path == "/keys":
            key = jwt.algorithms.RSAAlgorithm.to_jwk(provider.key.public_key(), as_dict=True)
            self.reply(200, {"keys": [{**key, "kid": "one", "alg": "RS256"}]})
        elif address.path == "/authorization":
            asked, code = dict(parse_qsl(address.query)), secrets.token_hex()
            provider.grants[code] = asked
            self.reply(
                302, {}, Location=f"{asked['redirect_uri']}?{urlencode({'code': code, 'state': asked['state']})}"
            )
        elif address.path == "/userinfo" and self.headers["Authorization"] == "Bearer access":
            self.reply(200, provider.profile)
        else:
            self.reply(404, {})

    def do_POST(self):
        provider, sent = self.server, dict(parse_qsl(self.rfile.read(int(self.headers["Content-Length"])).decode()))
        asked = provider.grants.pop(sent["code"], {})
        challenge = base64.urlsafe_b64encode(hashlib.sha256(sent["code_verifier"].encode()).digest()).rstrip(b"=")
        expected = (CLIENT_ID, CLIENT_SECRET, asked.get("redirect_uri"), asked.get("code_challenge"))
        if (sent["client_id"], sent["client_secret"], sent["redirect_uri"], challenge.decode()) != expected:
            self.reply(400, {"error": "invalid_grant"})
            return
        claims = {"iss": provider.issuer, "aud": CLIENT_ID, "exp": int(time.time()) + 60, "nonce": asked["nonce"]}
        claims = {name: value for name, value in (claims | provider.claims).items() if value is not None}
        token = jwt.encode(claims, provider.signing_key, "RS256" if provider.signing_key else "none", {"kid": "one"})
        self.reply(200, {"access_token": "access", "token_type": "Bearer", "id_token": token})

    def reply(self, status, content, **headers):
        self.send_response(status)
        for name, value in {"Content-Type": "application/json", **headers}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(json.dumps(content).encode())

    def log_message(self, *_):
        pass
