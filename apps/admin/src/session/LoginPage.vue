<script setup lang="ts">
import BrandMark from '../controls/BrandMark.vue';
import LoginForm from './LoginForm.vue';
</script>

<template>
  <main class="login">
    <BrandMark />
    <div class="card stack">
      <div>
        <h1>Log in</h1>
        <p class="soft">Resource Templates Administration</p>
      </div>
      <LoginForm />
      <p class="soft small">
        The password is <code>ROWGATE_ADMIN_PASSWORD</code>, or else the one that the server printed at its first start.
      </p>
    </div>
  </main>
</template>

<style scoped>
.login {
  display: grid;
  grid-template-columns: minmax(0, 380px);
  place-content: center;
  justify-items: center;
  gap: 24px;
  min-height: 100dvh;
  padding: 16px 16px 10vh;
  background: repeating-linear-gradient(transparent 0 43px, rgb(255 255 255 / 4%) 43px 44px), var(--rail);
}

.card {
  gap: 20px;
  padding: 28px;
  box-shadow: var(--shadow-floating);
}
</style>
