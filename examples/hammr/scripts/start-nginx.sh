#!/bin/sh
set -e
cp -R /srv/site/. /usr/share/nginx/html/
systemctl enable --now nginx
