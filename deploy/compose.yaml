# The service with PostgreSQL, Redis and a worker, for a TLS proxy on the same machine. See docs/deployment.md.
name: fatiguebook

x-fatiguebook: &fatiguebook
  build: {context: .., dockerfile: deploy/Containerfile}
  init: true
  restart: unless-stopped
  volumes: [files:/data]
  # Any other setting, such as those for email, goes in this file.
  env_file: [.env]
  environment:
    FATIGUEBOOK_PUBLIC_URL: ${FATIGUEBOOK_PUBLIC_URL:?Give the https address that users type}
    FATIGUEBOOK_DATABASE_URL: postgresql://fatiguebook:${POSTGRES_PASSWORD:?Choose a password of letters and digits}@postgres/fatiguebook
    FATIGUEBOOK_BROKER_URL: redis://redis:6379/0
    # The proxy arrives from the container network's gateway, and only this machine can reach the port.
    FATIGUEBOOK_TRUSTED_PROXIES: "*"

services:
  web:
    <<: *fatiguebook
    ports: ["127.0.0.1:8000:8000"]
    depends_on:
      postgres: {condition: service_healthy}
      redis: {condition: service_healthy}
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as web; web.urlopen('http://127.0.0.1:8000/healthz')"]
      interval: 10s
      start_period: 60s

  worker:
    <<: *fatiguebook
    command: [worker]
    depends_on:
      # It is the web server that migrates the database and makes the keys.
      web: {condition: service_healthy}

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: fatiguebook
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes: [database:/var/lib/postgresql/data]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, fatiguebook]
      interval: 5s

  redis:
    image: redis:7.2
    restart: unless-stopped
    # The tasks are in the database, so Redis need keep nothing.
    command: [redis-server, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

volumes:
  files:
  database:
