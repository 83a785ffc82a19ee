"""A service to test against: in this process, or as real processes on loopback."""

import contextlib
import datetime
import ipaddress
import os
import re
import shutil
import subprocess
import sys
import time

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from fastapi.testclient import TestClient
from sqlalchemy import select

from fatiguebook.service.accounts import credentials
from fatiguebook.service.database.tables import User
from fatiguebook.service.review import reviewing
from scripts.install_system_packages import CHROMIUMS
from tests.support.jobs import HEADER, constant, job_text
from tests.support.pages import html_text

CHROMIUM = next(filter(None, map(shutil.which, CHROMIUMS)), None)
PASSWORD = "correct horse battery"
ROLES = ("viewer", "designer", "checker", "approver")
PEOPLE = ("admin", "outsider", *ROLES)

# The revisions of the frozen service, all in project 1.
RETURNED, APPROVED, DRAFT, SUBMITTED, CHECKED = 1, 2, 3, 4, 5


def email(person):
    return f"{person}@example.com"


def secret_for(service, person, kind, hours=1):
    with service.database.write() as session:
        user = session.scalar(select(User).where(User.email == email(person)))
        return credentials.issue(session, kind, user, hours)[1]


def package_text(number, *checks, **document):
    return job_text(*checks or [constant()], document=HEADER["document"] | {"number": number} | document)


def wait_for(look, seconds=120):
    deadline = time.monotonic() + seconds
    while not (found := look()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.1)
    return found


class Api:
    """One person's calls. Each asserts its status, which is success unless `expect` names another."""

    def __init__(self, client, token):
        self.client, self.headers = client, {"Authorization": f"Bearer {token}"}

    def raw(self, method, path, **options):
        return self.client.request(method, f"/api/v1{path}", headers=self.headers, **options)

    def __call__(self, method, path, expect=None, **options):
        response = self.raw(method, path, **options)
        assert response.status_code == expect if expect else response.is_success, (response.status_code, response.text)
        return (
            response.json()
            if response.content and "attachment" not in response.headers.get("content-disposition", "")
            else response.content
        )

    def revision(self, number):
        return self("GET", f"/revisions/{number}")

    def settled(self, number):
        return wait_for(lambda: (found := self.revision(number))["task"]["state"] in ("done", "failed") and found)

    def upload(self, text, expect=None, **files):
        uploads = [("job", ("job.json", text)), *(("files", (name, data)) for name, data in files.items())]
        return self("POST", "/projects/1/uploads", expect, files=uploads)

    def sign_off(self, number, action, **changes):
        return {"action": action, "fingerprint": self.revision(number)["fingerprint"], "password": PASSWORD} | changes

    def sign(self, number, action, expect=None, **changes):
        return self("POST", f"/revisions/{number}/sign", expect, json=self.sign_off(number, action, **changes))

    def tick_all(self, number, expect=None):
        return self("PUT", f"/revisions/{number}/checklist", expect, json={"items": list(reviewing.CHECKLIST)})


def staffed(client, link):
    """From an empty service to project 1 with someone in each role. Returns each person's calls."""

    def join(person, secret, **details):
        Api(client, "-")(
            "POST", "/welcome", json={"secret": secret.rpartition("/")[2], "password": PASSWORD, **details}
        )
        token = Api(client, "-")(
            "POST", "/tokens", json={"email": email(person), "password": PASSWORD, "name": "tests"}
        )
        return Api(client, token["secret"])

    people = {"admin": (admin := join("admin", link, email=email("admin"), name="Example Administrator"))}
    admin("POST", "/projects", json=HEADER["project"])
    for person in PEOPLE[1:]:
        invitation = admin("POST", "/users", json={"email": email(person), "name": f"Example {person.capitalize()}"})
        people[person] = join(person, invitation["link"])
        if person in ROLES:
            admin("PUT", "/projects/1/members", json={"email": email(person), "role": person})
    admin("PUT", "/projects/1/members", json={"email": email("admin"), "role": None})
    return people


@contextlib.contextmanager
def running(*arguments, **settings):
    environment = os.environ | {f"FATIGUEBOOK_{name.upper()}": str(value) for name, value in settings.items()}
    command = [sys.executable, "-m", "fatiguebook", *map(str, arguments)]
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process
        finally:
            process.kill()


def printed_address(process):
    return re.search(r"http://\S+", process.stdout.readline())[0]


class Browser:
    """One person's pages, with cookies of their own and no scripts."""

    def __init__(self, site, person=None, **headers):
        self.client = TestClient(site.client.app, base_url="http://localhost", follow_redirects=False, headers=headers)
        self.get = self.client.get
        self.client.cookies.set("fatiguebook_csrf", "token", "localhost.local")
        if person:
            self.client.cookies.set("fatiguebook_login", secret_for(site.service, person, "login"), "localhost.local")

    def post(self, path, **fields):
        return self.client.post(path, data={"csrf": "token", **fields})

    def text(self, path):
        response = self.get(path)
        assert response.status_code == 200, (response.status_code, response.text)
        return html_text(response.text)

    def log_in(self, person, password=PASSWORD, **fields):
        return self.post("/login", email=email(person), password=password, **fields)

    @property
    def is_logged_in(self):
        return self.get("/account").status_code == 200


def loopback_certificate(folder):
    """A server's certificate and key, in one file."""
    key, name = ec.generate_private_key(ec.SECP256R1()), x509.Name.from_rfc4514_string("CN=Example Server")
    now, day = datetime.datetime.now(datetime.UTC), datetime.timedelta(1)
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, now - day, now + day)
    builder = builder.add_extension(
        x509.SubjectAlternativeName([x509.IPAddress(ipaddress.ip_address("127.0.0.1"))]), False
    )
    pem, path = serialization.Encoding.PEM, folder / "server.pem"
    private = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    path.write_bytes(builder.sign(key, hashes.SHA256()).public_bytes(pem) + private)
    return path
