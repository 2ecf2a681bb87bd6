from django.urls import URLPattern

pages: list[URLPattern] = []
api_v1: list[URLPattern] = []
