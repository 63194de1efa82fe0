FROM python:3.11-slim AS build
WORKDIR /source
COPY . .
RUN python -m venv /opt/lodgw \
    && /opt/lodgw/bin/pip install --no-cache-dir --constraint constraints.txt '.[postgresql,mariadb,rabbitmq]'

# The remote triplestore of compose.yaml.
FROM python:3.11-slim AS oxigraph
COPY constraints.txt /tmp/
RUN pip install --no-cache-dir --constraint /tmp/constraints.txt oxigraph \
    && useradd --uid 10001 oxigraph && install --directory --owner oxigraph /data
USER oxigraph
VOLUME /data
EXPOSE 7878
CMD ["oxigraph", "serve", "--location", "/data", "--bind", "0.0.0.0:7878", "--timeout-s", "3600"]

FROM python:3.11-slim AS lodgw
COPY --from=build /opt/lodgw /opt/lodgw
RUN useradd --uid 10001 --create-home lodgw && install --directory --owner lodgw /data
ENV PATH=/opt/lodgw/bin:$PATH LODGW_HOME=/data PYTHONUNBUFFERED=1
USER lodgw
VOLUME /data
EXPOSE 8080
HEALTHCHECK --start-period=60s \
    CMD ["python", "-c", "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8080/health')"]
ENTRYPOINT ["lodgw"]
CMD ["serve", "--host", "0.0.0.0"]
