"""Runs moto's S3 on loopback, until standard input closes.

It prints the storage options, and then for each line of input what the bucket holds.
From then on it checks signatures.
"""

import hashlib
import json
import logging
import sys

import boto3
from moto import settings
from moto.server import ThreadedMotoServer

logging.getLogger("werkzeug").setLevel(logging.ERROR)
server = ThreadedMotoServer("127.0.0.1", 0, verbose=False)
server.start()
endpoint = f"http://127.0.0.1:{server.get_host_and_port()[1]}"


def connect(service, key="made-up", secret="made-up"):
    session = boto3.Session(key, secret, region_name="us-east-1")
    return session.client(service, endpoint_url=endpoint)


iam = connect("iam")
iam.create_user(UserName="user")
allow = {"Effect": "Allow", "Action": "*", "Resource": "*"}
policy = json.dumps({"Version": "2012-10-17", "Statement": [allow]})
iam.put_user_policy(UserName="user", PolicyName="all", PolicyDocument=policy)
keys = iam.create_access_key(UserName="user")["AccessKey"]
key, secret = keys["AccessKeyId"], keys["SecretAccessKey"]
s3 = connect("s3", key, secret)
s3.create_bucket(Bucket="bucket")

credentials = {"accessKeyId": key, "secretAccessKey": secret}
print(json.dumps({"endpoint": endpoint, "credentials": credentials}), flush=True)

for _ in sys.stdin:
    digests = {}
    for item in s3.list_objects_v2(Bucket="bucket").get("Contents", []):
        body = s3.get_object(Bucket="bucket", Key=item["Key"])["Body"].read()
        digests[item["Key"]] = hashlib.sha256(body).hexdigest()
    uploads = s3.list_multipart_uploads(Bucket="bucket").get("Uploads", [])
    settings.INITIAL_NO_AUTH_ACTION_COUNT = 0
    print(json.dumps({"digests": digests, "uploads": len(uploads)}), flush=True)
server.stop()
