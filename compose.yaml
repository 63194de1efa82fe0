# The full stack on one machine. See docs/deployment.md.
name: lodgw

x-lodgw: &lodgw
  build: {context: ., target: lodgw}
  init: true
  restart: unless-stopped

x-broker: &broker
  LODGW_RABBITMQ_URL: amqp://lodgw:${RABBITMQ_PASSWORD:?Set it in .env}@rabbitmq/
  LODGW_LOG_FORMAT: json

x-installation: &installation
  <<: *lodgw
  environment:
    <<: *broker
    LODGW_BASE_URL: ${LODGW_BASE_URL:-http://localhost:8080}
    LODGW_CATALOG_URL: postgresql://lodgw:${POSTGRES_PASSWORD:?Set it in .env}@postgres/lodgw
    LODGW_STORE_QUERY_URL: http://store:7878/query
    LODGW_STORE_UPDATE_URL: http://store:7878/update
    LODGW_WORKERS_ENABLED: "true"
    LODGW_SERVER_TRUSTED_PROXIES: 172.29.8.2
    LODGW_SERVER_ACCESS_LOG: "true"
    LODGW_METRICS_TOKEN: ${LODGW_METRICS_TOKEN:-}
  volumes: [home:/data]
  depends_on:
    postgres: {condition: service_healthy}
    rabbitmq: {condition: service_healthy}
    store: {condition: service_started}

services:
  proxy:
    image: nginx:stable
    restart: unless-stopped
    ports: ["127.0.0.1:8080:80"]
    volumes: [./examples/deployment/nginx.conf:/etc/nginx/conf.d/default.conf:ro]
    networks:
      default: {ipv4_address: 172.29.8.2}
    depends_on:
      server: {condition: service_healthy, restart: true}

  server:
    <<: *installation
    deploy: {replicas: 2}

  commands:
    <<: *installation
    command: [amqp, consume]
    healthcheck: {disable: true}

  worker:
    <<: *lodgw
    command: [worker]
    environment: *broker
    healthcheck: {disable: true}
    deploy: {replicas: 2}
    depends_on:
      rabbitmq: {condition: service_healthy}

  postgres:
    image: postgres:15
    restart: unless-stopped
    command: [postgres, -c, max_connections=300]
    shm_size: 1g
    environment:
      POSTGRES_USER: lodgw
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
    volumes: [catalog:/var/lib/postgresql/data]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, lodgw]
      interval: 5s
      retries: 20

  rabbitmq:
    image: rabbitmq:3
    hostname: rabbitmq
    restart: unless-stopped
    environment:
      RABBITMQ_DEFAULT_USER: lodgw
      RABBITMQ_DEFAULT_PASS: ${RABBITMQ_PASSWORD:?Set it in .env}
    volumes: [broker:/var/lib/rabbitmq]
    healthcheck:
      test: [CMD, gosu, rabbitmq, rabbitmq-diagnostics, --quiet, check_port_connectivity]
      interval: 10s
      retries: 20

  store:
    build: {context: ., target: oxigraph}
    init: true
    restart: unless-stopped
    volumes: [store:/data]

networks:
  default:
    ipam:
      config: [{subnet: 172.29.8.0/24, ip_range: 172.29.8.128/25}]

volumes:
  home:
  catalog:
  broker:
  store:
