# One image for the server and its workers. docker-compose.yml starts both.

FROM node:24-slim AS pages
WORKDIR /src/frontend
COPY frontend/.npmrc frontend/package.json frontend/package-lock.json ./
RUN npm ci
COPY frontend/ ./
RUN npm run build

FROM python:3.11-slim AS packages
WORKDIR /src
COPY LICENSE README.md pyproject.toml requirements.txt ./
COPY riskapp/ riskapp/
COPY --from=pages /src/riskapp/site/frontend/ riskapp/site/frontend/
# As constraints, the pins hold without bringing in the tools that build and test.
RUN python -m venv /opt/riskapp \
    && /opt/riskapp/bin/pip install --no-cache-dir --constraint requirements.txt .

FROM python:3.11-slim
RUN useradd --create-home --uid 1000 riskapp \
    && install --directory --owner riskapp --group riskapp --mode 700 /data
COPY --from=packages /opt/riskapp /opt/riskapp
ENV PATH=/opt/riskapp/bin:$PATH \
    PYTHONUNBUFFERED=1 \
    NUMBA_CACHE_DIR=/home/riskapp/kernels \
    RISKAPP_DATA_DIR=/data
USER riskapp
WORKDIR /home/riskapp
# Compiled for this processor. On another kind, each new container compiles the engine again as it starts.
RUN python -c "from riskapp.engine.boolean import warm_up; warm_up()"
VOLUME /data
EXPOSE 8000
CMD ["riskapp", "serve", "--host", "0.0.0.0"]
