# A team's installation. docs/deployment.md says how to start it and what goes into .env.
name: riskapp

x-application: &application
  build: .
  init: true
  restart: unless-stopped
  environment:
    DATABASE_URL: postgresql://riskapp@postgres/riskapp
    # Apart from the URL, where some characters would need escaping.
    PGPASSWORD: &password ${POSTGRES_PASSWORD:?Set it in .env, as docs/deployment.md shows.}
    REDIS_URL: redis://redis/0
    RISKAPP_HOSTS: ${RISKAPP_HOSTS:-}
    RISKAPP_MAIL_FROM: ${RISKAPP_MAIL_FROM:-}
    RISKAPP_MAIL_URL: ${RISKAPP_MAIL_URL:-}
    RISKAPP_RUN_MEGABYTES: ${RISKAPP_RUN_MEGABYTES:-6000}
    RISKAPP_RUN_SECONDS: ${RISKAPP_RUN_SECONDS:-1800}
    RISKAPP_SITE_URL: ${RISKAPP_SITE_URL:-}
  volumes:
    - data:/data # The secret key, made on first start.

services:
  web:
    <<: *application
    command: [riskapp, serve, --host, 0.0.0.0]
    ports:
      # Loopback by default, because whoever comes first makes the administrator's account.
      - "${RISKAPP_PUBLISH:-127.0.0.1:8000}:8000"
    healthcheck:
      test: [CMD, python, -c, "from urllib.request import urlopen; urlopen('http://127.0.0.1:8000/healthz')"]
      interval: 10s
      timeout: 5s
      start_period: 2m
    depends_on:
      postgres: { condition: service_healthy }
      redis: { condition: service_healthy }

  worker:
    <<: *application
    command: [riskapp, worker]
    depends_on:
      web: { condition: service_healthy } # Which has brought the database up to date by then.

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: riskapp
      POSTGRES_PASSWORD: *password
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, since the server that makes a new database answers only on the socket, and then stops.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, riskapp]
      interval: 5s
      start_period: 1m

  redis:
    image: redis:7
    restart: unless-stopped
    # The queue holds only the ids of runs, and the server sends them again if they are lost.
    command: [redis-server, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

volumes:
  data:
  database:
