"""Every route, as every kind of user."""

import re

import pytest
from fastapi.routing import iter_route_contexts

from tests.support.service import CHECKED, PEOPLE, ROLES, email, secret_for

#: The least that each route needs. A new route fails the first test until it is listed here.
NEEDS = {
    "anyone": """
        GET /healthz, GET /authority.pem, GET /authority.crl, GET /login, POST /login, POST /logout,
        GET /welcome/{secret}, POST /welcome/{secret}, POST @/welcome, POST @/tokens, POST /language,
        GET /login/code, POST /login/code, GET /login/provider, GET /login/provider/return""",
    "user": """
        GET /, GET /register, GET /verify, POST /verify, GET /account, POST /account/password, POST /account/tokens,
        POST /account/tokens/{token_id}/revoke, GET @/me, POST @/me/password, GET @/me/tokens,
        DELETE @/me/tokens/{token_id}, GET @/projects, GET @/samples, GET @/revisions, GET @/queue,
        POST @/verifications, POST @/build, GET @/me/to-do, GET /account/second-factor, POST /account/second-factor,
        POST /account/second-factor/off, POST /account/provider""",
    "admin": """
        GET /users, POST /users, POST /users/{user_id}, POST /users/{user_id}/link, GET /audit, POST /projects,
        POST /P/members, GET @/users, POST @/users, PUT @/users/{user_id}, POST @/users/{user_id}/link,
        POST /users/{user_id}/revocations, POST @/users/{user_id}/revocations,
        POST @/projects, PUT @/P/members, GET @/audit, GET @/audit/chain, GET /projects/new,
        POST /users/{user_id}/second-factor/remove, DELETE @/users/{user_id}/second-factor,
        POST /users/{user_id}/identity/remove, DELETE @/users/{user_id}/identity""",
    "viewer or admin": "GET /P, GET @/P",
    "viewer": """
        GET /P/audit, GET /R, GET /R/progress, GET /R/files, GET /R/downloads/{kind}, GET /R/read,
        GET /R/package/{fingerprint}, GET @/P/audit, GET @/P/packages, GET @/packages/{package_id}, GET @/R,
        GET @/R/files, GET @/R/downloads/{kind}, GET @/R/comments, GET @/R/checklist, GET @/tasks/{task_id}""",
    "designer": """
        GET /P/new, POST /P/packages, POST /P/uploads, GET /R/details, POST /R/details, POST /R/confirmations,
        POST /P/blanks, POST /P/copies, POST /R/details/form, POST /R/details/preview, GET /R/sheet,
        POST /R/checks/{position}/form, POST /R/checks/{position}/copy, POST /R/checks/{position}/move,
        GET /R/edit, POST /R/edit, POST /R/files, POST /R/revise,
        POST /R/discard, POST /R/retry, GET /R/checks/{position}, POST /R/checks/{position},
        POST /R/checks/{position}/preview, POST /R/checks/{position}/remove, POST /R/sign, POST /R/signed,
        POST /R/return, POST /comments/{comment_id}/replies, POST @/P/packages, POST @/P/uploads, DELETE @/R,
        PUT @/R/job, POST @/R/files, DELETE @/R/files, POST @/R/revise, POST @/R/retry, POST @/R/sign,
        POST @/R/signed, POST @/R/return, POST @/comments/{comment_id}/replies,
        POST /packages/{package_id}/assignment, PUT @/packages/{package_id}/assignment""",
    "checker": """
        POST /R/comments, POST /R/checklist, POST /comments/{comment_id}/close, POST @/R/comments,
        PUT @/R/checklist, POST @/comments/{comment_id}/close""",
}


def _spelt_out(route):
    route = route.strip().replace("@", "/api/v1")
    return route.replace("/R", "/revisions/{revision_id}").replace("/P", "/projects/{project_id}")


ROUTES = {_spelt_out(route): need for need, routes in NEEDS.items() for route in routes.split(",")}
VALUES = {"revision_id": CHECKED, "kind": "pdf", "position": 0, "user_id": 2, "token_id": 9999}


def call(site, route, secrets, csrf="token"):
    method, path = route.split()
    path = re.sub(r"{(\w+)}", lambda name: str(VALUES.get(name[1], 1)), path)
    if path.startswith("/api"):
        return site.client.request(method, path, headers={"Authorization": f"Bearer {secrets.get('token', '-')}"})
    site.client.cookies = {"fatiguebook_login": secrets.get("login", "-"), "fatiguebook_csrf": "token"}
    return site.client.request(
        method, path, headers={"HX-Request": "true"}, data={"csrf": csrf} if method == "POST" else None
    )


def test_every_route_is_listed(site):
    """By what the application itself serves, so that a route added in any way is noticed."""
    routes = list(iter_route_contexts(site.client.app.routes))
    served = {f"{method} {route.path}" for route in routes for method in route.methods or ["MOUNT"]}
    public = {"GET /openapi.json", "HEAD /openapi.json", "MOUNT /static", "MOUNT /fonts", "MOUNT /sketches"}
    assert served == set(ROUTES) | public


def expected_refusal(person, need):
    if need == "anyone":
        return None
    if person is None:
        return 401
    if need in ("user", "admin"):
        return 403 if need == "admin" and person != "admin" else None
    if person not in ROLES:
        return None if (need, person) == ("viewer or admin", "admin") else 404
    return 403 if ROLES.index(person) < ROLES.index(need.split()[0]) else None


@pytest.mark.parametrize("person", [None, *PEOPLE])
def test_the_role_by_route_matrix(site, person):
    secrets = {kind: secret_for(site.service, person, kind) for kind in ("login", "token") if person}
    # The highest role in another project must count for nothing in this one.
    other = site.admin("POST", "/projects", json={"number": "2", "name": "Another"})["id"]
    site.admin("PUT", f"/projects/{other}/members", json={"email": email(person or "admin"), "role": "approver"})
    wrong = {}
    for route in sorted(ROUTES, key=lambda route: route == "POST /logout"):
        status, refusal = call(site, route, secrets).status_code, expected_refusal(person, ROUTES[route])
        # These name a link, a token, a first step or a provider that does not exist, or ask for the password again.
        nothing_there = any(part in route for part in ("{secret}", "{token_id}", "/login/"))
        asks_again = route.startswith("POST /account/") and status == 403
        allowed = status < 500 and (status not in (401, 403, 404) or nothing_there or asks_again)
        if not (status == refusal if refusal else allowed):
            wrong[route] = status
    assert wrong == {}


def test_every_form_needs_its_token(site):
    site.admin("PUT", "/projects/1/members", json={"email": "admin@example.com", "role": "approver"})
    secrets = {"login": secret_for(site.service, "admin", "login")}
    forms = [route for route in ROUTES if route.startswith("POST") and "/api/" not in route]
    assert {call(site, route, secrets, csrf="guess").json()["message"][:30] for route in forms} == {
        "This form did not come from th"
    }
    headers = {"HX-Request": "true", "Sec-Fetch-Site": "cross-site"}
    assert site.client.post("/logout", data={"csrf": "token"}, headers=headers).status_code == 403


def test_a_cookie_does_not_open_the_api_nor_a_token_the_pages(site):
    site.client.cookies = {"fatiguebook_login": secret_for(site.service, "viewer", "login")}
    assert (site.client.get("/").status_code, site.client.get("/api/v1/me").status_code) == (200, 401)
    site.client.cookies = {"fatiguebook_login": secret_for(site.service, "viewer", "token")}
    assert (
        site.client.get("/register?text=a", headers=site.viewer.headers).headers["location"]
        == "/login?next=/register%3Ftext%3Da"
    )


def test_lists_hold_only_a_members_own_projects(site):
    assert [site.outsider("GET", path)["items"] for path in ("/revisions", "/revisions?project=1", "/projects")] == [
        []
    ] * 3
    assert site.admin("GET", "/revisions")["items"] == []


def test_security_headers_and_the_host(site):
    policy = site.client.get("/login").headers["content-security-policy"]
    assert "default-src 'none'" in policy
    assert "unsafe" not in policy
    assert site.client.get("/login", headers={"Host": "elsewhere.example"}).status_code == 400
    site.client.cookies = {"fatiguebook_login": secret_for(site.service, "viewer", "login")}
    framed = site.client.get(f"/revisions/{CHECKED}/package/{site.viewer.revision(CHECKED)['fingerprint']}")
    assert "sandbox allow-same-origin" in framed.headers["content-security-policy"]
