import sqlalchemy

from fatiguebook.service import clock
from fatiguebook.service.accounts import users
from tests.support.service import DRAFT, PASSWORD, Api, email, secret_for


def log_in(site, password=PASSWORD, **more):
    site.client.cookies = {"fatiguebook_csrf": "token"}
    return site.client.post(
        "/login", data={"csrf": "token", "email": "Viewer@example.com", "password": password, **more}
    )


def test_a_login_sets_a_private_cookie_and_stays_on_this_site(open_service):
    site = open_service(public_url="https://calcs.example.com")
    response = log_in(site, next="//elsewhere.example")
    assert response.headers["location"] == "/"
    assert all(flag in response.headers["set-cookie"] for flag in ("HttpOnly", "Secure", "SameSite=lax"))
    assert log_in(site, next="/register?text=a").headers["location"] == "/register?text=a"


def test_only_hashes_are_stored(site):
    secret = secret_for(site.service, "viewer", "token")
    with site.service.database.read() as session:
        assert all(
            text.startswith("$argon2id$")
            for text in session.scalars(sqlalchemy.text("SELECT password_hash FROM users"))
        )
        assert secret not in session.scalars(sqlalchemy.text("SELECT digest FROM credentials")).all()


def test_wrong_passwords_are_throttled_for_a_while(site, monkeypatch):
    assert [log_in(site, "wrong").status_code for _ in range(6)] == [401] * 5 + [429]
    assert log_in(site).status_code == 429
    real = clock.now
    monkeypatch.setattr(clock, "now", lambda **later_by: real(days=1) if later_by.get("minutes") else real(**later_by))
    assert log_in(site).status_code == 303


def test_a_login_expires_and_a_refused_form_shows_what_was_typed(site):
    site.client.cookies = {"fatiguebook_login": secret_for(site.service, "designer", "login", hours=-1)}
    assert site.client.get("/").status_code == 303
    site.client.cookies = {"fatiguebook_login": secret_for(site.service, "designer", "login"), "fatiguebook_csrf": "t"}
    response = site.client.post(f"/revisions/{DRAFT}/edit", data={"csrf": "t", "version": "999", "text": "my <work>"})
    assert (response.status_code, "my &lt;work&gt;" in response.text) == (409, True)


def test_a_link_works_once_and_ends_the_users_other_access(site):
    viewer = site.viewer("GET", "/me")
    body = {
        "secret": site.admin("POST", f"/users/{viewer['id']}/link")["link"].rpartition("/")[2],
        "password": "a new long password",
    }
    anyone = Api(site.client, "-")
    assert anyone("POST", "/welcome", 422, json=body | {"password": "short"})["field"] == "password"
    assert anyone("POST", "/welcome", json=body) == viewer
    anyone("POST", "/welcome", 403, json=body)
    site.viewer("GET", "/me", 401)
    assert users.first_administrator_link(site.service) is None


def test_tokens_are_revoked_by_their_owner_or_with_the_account(site):
    token = Api(site.client, "-")(
        "POST", "/tokens", json={"email": email("viewer"), "password": PASSWORD, "name": "script"}
    )
    site.designer("DELETE", f"/me/tokens/{token['id']}", 404)
    site.viewer("DELETE", f"/me/tokens/{token['id']}")
    Api(site.client, token["secret"])("GET", "/me", 401)
    switched_off = {"name": "Example Viewer", "licence": "", "admin": False, "active": False}
    site.admin("PUT", f"/users/{site.viewer('GET', '/me')['id']}", json=switched_off)
    site.viewer("GET", "/me", 401)
    assert log_in(site).status_code == 401
    site.admin("PUT", "/users/1", 409, json=switched_off)
