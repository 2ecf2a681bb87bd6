FROM python:3.11-slim AS build
COPY . /source
RUN python -m venv /opt/docket \
    && /opt/docket/bin/pip install --no-cache-dir --constraint /source/constraints.txt "/source[production,s3]"

FROM python:3.11-slim
RUN useradd --uid 10001 --create-home docket && install --directory --owner docket --mode 700 /data
COPY --from=build /opt/docket /opt/docket
ENV PATH=/opt/docket/bin:$PATH DOCKET_DATA_DIR=/data
USER docket
WORKDIR /home/docket
EXPOSE 8000
CMD ["gunicorn", "--config=python:config.gunicorn", "--bind=0.0.0.0:8000"]
