# Licence Docket on one machine. docs/deployment.md says how to use this, and how far it has been tried.
name: licence-docket

x-docket: &docket
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  env_file: .env
  environment:
    DATABASE_URL: postgres://docket:${POSTGRES_PASSWORD:?Set it in .env}@postgres/docket
    REDIS_URL: redis://:${REDIS_PASSWORD:?Set it in .env}@redis:6379/0
    DOCKET_SECRET_KEY: ${DOCKET_SECRET_KEY:?Set it in .env}
    DOCKET_PROXIES: "1"
  volumes:
    - data:/data
  init: true
  restart: unless-stopped
  stop_grace_period: 1m
  depends_on:
    migrate:
      condition: service_completed_successfully
    redis:
      condition: service_started

services:
  migrate:
    <<: *docket
    command: [docket, migrate, --no-input]
    restart: "no"
    depends_on:
      postgres:
        condition: service_healthy

  web:
    <<: *docket
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as web; web.urlopen('http://127.0.0.1:8000/healthz')"]
      interval: 10s
      timeout: 5s
      start_period: 30s

  worker:
    <<: *docket
    command: [docket, celery, worker, --concurrency=2]
    deploy:
      replicas: 2

  beat:
    <<: *docket
    command: [docket, celery, beat]

  proxy:
    image: nginx:stable
    ports:
      - "80:80"
      - "443:443"
    volumes:
      - ./nginx.conf:/etc/nginx/conf.d/default.conf:ro
      - ./tls:/etc/nginx/tls:ro
    restart: unless-stopped
    depends_on:
      web:
        condition: service_healthy
        # nginx looks up the web server's address only when it starts.
        restart: true

  postgres:
    image: postgres:15
    environment:
      POSTGRES_USER: docket
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
    volumes:
      - database:/var/lib/postgresql/data
    restart: unless-stopped
    healthcheck:
      # Over TCP, because the server that makes the cluster listens only on a socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=docket]
      interval: 5s
      start_period: 1m

  redis:
    image: redis:7
    # It needs no disk: the sweep finds whatever a lost message was about.
    command: [redis-server, --save, "", --requirepass, "${REDIS_PASSWORD:?Set it in .env}"]
    restart: unless-stopped

volumes:
  data:
  database:
