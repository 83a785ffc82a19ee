"""Logging in through OpenID Connect, against oidc-provider-mock on loopback."""

import base64
import dataclasses
import time
from urllib.parse import parse_qs, urlsplit

import httpx
import oidc_provider_mock
import pytest
import requests
from joserfc import jwt
from joserfc.jwk import KeySet, OctKey, RSAKey

from fatiguebook.record.problems import FatiguebookError
from fatiguebook.service.accounts import provider
from fatiguebook.service.settings import Settings
from tests.support.pages import html_text
from tests.support.service import PASSWORD, Api, Browser, email

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")  # the provider's


@pytest.fixture(scope="module")
def issuer():
    with pytest.MonkeyPatch.context() as patch, oidc_provider_mock.run_server_in_thread() as server:
        patch.setenv("AUTHLIB_INSECURE_TRANSPORT", "1")  # the provider's own objection to plain HTTP
        patch.setenv("NO_PROXY", "localhost,127.0.0.1")
        yield f"http://localhost:{server.server_port}"


def configure(site, **changes):
    site.service.settings = dataclasses.replace(site.service.settings, **changes)


@pytest.fixture
def site(site, issuer):
    configure(site, oidc_issuer=issuer, oidc_client_id="calcs", oidc_client_secret="secret", oidc_name="Example ID")
    return site


def at_provider(url, subject, **claims):
    """Where the provider sends the browser once `subject` has logged in there."""
    httpx.put(f"http://{urlsplit(url).netloc}/users/{subject}", json=claims, trust_env=False).raise_for_status()
    return httpx.post(url, data={"sub": subject}, trust_env=False).headers["location"]


def visit(browser, subject, person=None, verified=True, path="/login/provider"):
    claims = {"email": email(person), "email_verified": verified} if person else {}
    return browser.get(at_provider(browser.get(path).headers["location"], subject, **claims))


def test_a_verified_address_links_once_and_the_subject_counts_thereafter(site):
    browser = Browser(site)
    assert "Log in through Example ID" in browser.text("/login")
    assert visit(browser, "one", "Checker", path="/login/provider?next=/register").headers["location"] == "/register"
    assert "Example Checker" in browser.text("/")
    assert visit(Browser(site), "successor", "checker").status_code == 403
    visit(renamed := Browser(site), "one", "approver")
    assert "checker@example.com" in renamed.text("/account")

    number = site.checker("GET", "/me")["id"]
    assert not site.admin("DELETE", f"/users/{number}/identity")["linked"]
    assert not renamed.is_logged_in
    visit(browser, "successor", "checker")
    assert "unlinked Example Checker" in browser.text("/")
    site.admin(
        "PUT", f"/users/{number}", json={"name": "Example Checker", "licence": "", "admin": False, "active": False}
    )
    assert visit(Browser(site), "successor", "checker").status_code == 403


@pytest.mark.parametrize(
    ("person", "verified"),
    [("checker", False), ("checker", "false"), ("checker", None), ("nobody", True), ("chec\u212aer", True)],
)
def test_no_other_address_links_or_creates_an_account(site, person, verified):
    browser = Browser(site)
    assert "No user here is linked" in html_text(visit(browser, "stranger", person, verified).text)
    assert not browser.is_logged_in
    assert not any(user["linked"] for user in site.admin("GET", "/users")["items"])


def test_a_user_links_an_account_that_has_no_verified_address(site):
    def link(browser, subject):
        url = browser.post("/account/provider", password=PASSWORD).headers["refresh"].removeprefix("0; url=")
        return at_provider(url, subject)

    browser = Browser(site, "designer")
    assert browser.post("/account/provider", password="wrong").status_code == 403
    assert browser.get(link(browser, "plain")).headers["location"] == "/account"
    visit(fresh := Browser(site), "plain")
    assert "Your account is linked" in fresh.text("/account")
    rival = Browser(site, "viewer")
    assert rival.get(link(rival, "plain")).status_code == 409
    back = link(rival, "other")
    rival.log_in("approver")
    assert rival.get(back).status_code == 403


def test_an_answer_serves_only_the_browser_that_asked_and_only_once(site):
    asker, other = Browser(site), Browser(site)
    url = asker.get("/login/provider?next=https://example.com/").headers["location"]
    assert parse_qs(urlsplit(url).query)["code_challenge_method"] == ["S256"]
    back = at_provider(url, "one", email=email("checker"), email_verified=True)
    cookie = asker.client.cookies["fatiguebook_visit"]
    assert other.get(back).status_code == 403
    other.get("/login/provider")
    assert other.get(back).status_code == 403
    assert asker.get(back).headers["location"] == "/"
    assert Browser(site, Cookie=f"fatiguebook_visit={cookie}").get(back).status_code == 503
    assert not other.is_logged_in


def test_a_refusal_or_a_wrong_issuer_is_said_plainly(site, issuer, caplog):
    browser = Browser(site)
    url = browser.get("/login/provider").headers["location"]
    state = parse_qs(urlsplit(url).query)["state"][0]
    assert "did not let you in" in browser.get(f"/login/provider/return?error=access_denied&state={state}").text
    configure(site, oidc_issuer=f"{issuer}/")
    assert browser.get("/login/provider").status_code == 503
    assert "FATIGUEBOOK_OIDC_ISSUER must match" in caplog.text


def test_a_newcomer_chooses_a_password_that_only_signs(site):
    configure(site, oidc_only=True)
    site.admin("POST", "/users", json={"email": email("new"), "name": "Example Newcomer"})
    browser = Browser(site)
    link = visit(browser, "new", "new").headers["location"]
    onward = browser.post(link, password=PASSWORD, again=PASSWORD).headers["refresh"].removeprefix("0; url=")
    assert not browser.is_logged_in
    browser.get(at_provider(onward, "new"))
    assert browser.is_logged_in
    assert (Browser(site).log_in("new").status_code, Browser(site).log_in("admin").status_code) == (403, 303)
    Api(site.client, "-")("POST", "/tokens", 403, json={"email": email("new"), "password": PASSWORD, "name": "script"})


def test_the_provider_does_not_replace_a_second_factor(site):
    with site.service.database.write() as session:
        session.connection().exec_driver_sql("UPDATE users SET code_secret = 'set'")
    browser = Browser(site)
    assert visit(browser, "one", "checker").headers["location"].startswith("/login/code")
    assert not browser.is_logged_in


def test_the_clients_secret_is_encoded_as_rfc_6749_says(site, monkeypatch):
    sent, send = [], requests.Session.send
    monkeypatch.setattr(
        requests.Session, "send", lambda own, request, **how: sent.append(request) or send(own, request, **how)
    )
    configure(site, oidc_client_secret="a+b:%")
    visit(Browser(site), "one", "checker")
    (exchange,) = (request for request in sent if request.method == "POST")
    assert base64.b64decode(exchange.headers["Authorization"].removeprefix("Basic ")) == b"calcs:a%2Bb%3A%25"
    assert "code_verifier=" in exchange.body


KEY = RSAKey.generate_key(2048, {"kid": "own"})


@pytest.mark.parametrize(
    "change",
    [
        {"iss": "https://other.example"},
        {"aud": "other"},
        {"aud": "other", "azp": "calcs"},
        {"exp": 1},
        {"nonce": "old"},
        {"sub": ""},
        "key",
        "shared secret",
    ],
    ids=str,
)
def test_a_token_that_is_not_for_this_login_is_refused(tmp_path, change):
    settings = Settings(tmp_path, oidc_issuer="https://id.example", oidc_client_id="calcs")
    good = {
        "iss": "https://id.example",
        "aud": "calcs",
        "sub": "1",
        "nonce": "n",
        "iat": 1,
        "exp": int(time.time()) + 60,
    }

    def read(claims, key=KEY, algorithm="RS256"):
        token = jwt.encode({"alg": algorithm, "kid": "own"}, claims, key)
        return provider._checked_claims(settings, {"id_token": token}, KeySet([KEY]), "n")

    assert read(good) == good
    forged = {"key": (RSAKey.generate_key(2048),), "shared secret": (OctKey.generate_key(256), "HS256")}
    with pytest.raises(provider.JoseError):
        read(good, *forged[change]) if isinstance(change, str) else read(good | change)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"OIDC_ONLY": "true"}, "needs FATIGUEBOOK_OIDC_ISSUER"),
        ({"OIDC_ONLY": "perhaps"}, "true or false"),
        ({"OIDC_ISSUER": "http://id.example", "OIDC_CLIENT_ID": "a", "OIDC_CLIENT_SECRET": "b"}, "https://"),
        ({"SMTP_URL": "mail.example:25"}, "must look like"),
        ({"SMTP_URL": "smtp://mail.example:port"}, "must look like"),
        ({"SMTP_URL": "smtp://mail.example"}, "MAIL_FROM"),
        ({"SMTP_URL": "smtp://mail.example", "MAIL_FROM": "a@example.com"}, "PUBLIC_URL"),
    ],
)
def test_half_a_setting_is_refused_at_the_start(monkeypatch, settings, message):
    for name, value in settings.items():
        monkeypatch.setenv(f"FATIGUEBOOK_{name}", value)
    with pytest.raises(FatiguebookError, match=message):
        Settings.from_environment()
